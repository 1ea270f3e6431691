#!/usr/bin/python3
# coding: utf-8
# # Two lines move.
# #
###BEGIN### # begins with lines 1-2 of this file
x = 1
###END###
