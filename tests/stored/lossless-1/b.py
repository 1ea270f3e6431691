#!/usr/bin/env python3
# # 1. Step
###BEGIN### # begins with line 1 of this file
def f():
    pass
###END###
# #    More.
class A:
    # # Indented.
    ###BEGIN###
    x = 1
    ###END###
