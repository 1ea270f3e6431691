<?xml version="1.0"?>
<!--***
The note is a block comment.

***-->
<!--BEGIN--> <!-- begins with line 1 of this file -->
<a/>
<!--END-->
