cmake_minimum_required(VERSION 3.20)
# # # The build
###BEGIN###
###END###
# # An empty literal block only parts two paragraphs.
###BEGIN###
project(queue C)
add_executable(queue queue.c)
###END###
