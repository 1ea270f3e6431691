///BEGIN///
int blanks;  
///END///
#include <a.h>  
// // # Title
// // 
/***
One, and
two. */
x-->0; /* é */
// // - item
int a;
// // - item
///BEGIN/// note
int shown;

///END///
last