#!/usr/bin/awk -f
# # # Sums
# #
# # Adds up the first column.
###BEGIN###
{ total += $1 }
END { print total }
###END###
