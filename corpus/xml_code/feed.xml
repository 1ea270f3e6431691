<?xml version="1.0"?>
<!--***
# The feed

Build it with `-\-all`.
***-->
<!--BEGIN--> <!-- begins with line 1 of this file -->
<feed><title>News</title></feed>
<!--END-->
