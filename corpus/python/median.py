# # Encoding\: any, since only numbers are read.
# #
# # # The median
import sys

###BEGIN###
def median(values):
    ordered = sorted(values)

    middle = len(ordered) // 2
    return (ordered[middle] + ordered[~middle]) / 2
###END###

print(median(map(float, sys.argv[1:] or [0])))
