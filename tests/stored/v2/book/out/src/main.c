#line 4 "book/one.md"
#include <stdio.h>

int main(void) {
#line 2 "book/two.md"
    puts("hello");
#line 6 "book/two.md"
    puts("again");
#line 8 "book/one.md"
    return 0;
}
