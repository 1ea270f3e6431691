# # # A
# #
###BEGIN###
int shown;
###END###
