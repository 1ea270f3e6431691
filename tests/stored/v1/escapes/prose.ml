(***
Encoding: the basics -*- mode -*-
coding\: already looks escaped

**a**/**b**, src/*.rs, *\/ and (see *this*\) f(\*args) (\*\)
*/ and a backslash \
*/ and a trigraph ??/
C:\users and \\u and ?> */
@deprecated
5"\"" disk, {\a|b}, "\""\"\"""\"" and say "\""hi"\""
-} {- |# #|
#!/bin/sh
#pragma once
|---| --> --!>

***)
(***BEGIN***)
code();
(***END***)
