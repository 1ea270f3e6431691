project('hello', 'c')
# # # The build
# #
# # One program comes from one file.
###BEGIN###
executable('hello', 'hello.c')
###END###
