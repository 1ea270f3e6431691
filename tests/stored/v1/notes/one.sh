#!/bin/sh
# # One line moves.
# #
###BEGIN### # begins with line 1 of this file
ls
###END###
