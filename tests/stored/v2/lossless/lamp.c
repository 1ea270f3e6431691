#include <a.h>
/***
# Lamp
***/
///BEGIN///
int on;
///END///
int last;