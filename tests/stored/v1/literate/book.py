# # % A book
# #
###BEGIN###
first = 1

second = 2
###END###
# #
# # 1. In a list:
# #
###BEGIN###
third = 3
###END###
###BEGIN###
<<fourth>>
###END###
# #
# # ```python ignore
# # no = 0
# # ```
# #
# # > Quoted text.
# # >
# # >     no = 0
