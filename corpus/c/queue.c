/***
# A ring buffer

A queue of bytes with a fixed size, for one reader and one writer. It never
allocates, and both operations take *constant time*.

## The two counters

`head` and `tail` only ever grow. Their difference is the number of bytes
waiting, even after one of them wraps around.[^wrap]
***/
#include <stdbool.h>
#include <stdio.h>

///BEGIN///
enum { CAPACITY = 8 };  /* must be a power of two */

struct queue {
    unsigned head, tail;
    char bytes[CAPACITY];
};
///END///

// // ## Putting and taking
// //
// // | Function | Fails when | Leaves the queue |
// // |---|---|---|
// // | `put` | it is full | unchanged |
// // | `take` | it is empty | unchanged |
///BEGIN/// text after a marker is ignored
bool put(struct queue *q, char byte) {
    if (q->head - q->tail == CAPACITY) return false;
    q->bytes[q->head++ & (CAPACITY - 1)] = byte;
    return true;
}

int take(struct queue *q) {
    if (q->head == q->tail) return EOF;
    return (unsigned char)q->bytes[q->tail++ & (CAPACITY - 1)];
}
///END///

/**********************************************
 * A banner is plain code, and so is the test. *
 **********************************************/
int main(void) {
    struct queue q = {0};
    for (const char *c = "ring\n"; *c; c++) put(&q, *c);
    for (int c; (c = take(&q)) != EOF;) putchar(c);
}

/***
## Using it

A queue full of zeros is empty, so it needs no constructor:

```c
struct queue q = {0};
put(&q, 'x');
```

> With a reader and a writer on different threads, make both counters atomic.

[^wrap]: Unsigned overflow is defined, and the capacity divides its range.
 */
