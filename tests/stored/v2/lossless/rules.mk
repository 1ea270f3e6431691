# # Builds the lamp.
all: lamp
	cc -o lamp	lamp.c
	echo "a --> b, in a line that is long"  
###BEGIN###
clean:
	rm lamp
###END###
	x
