#include <cstddef>
/*** not an opener: there is text after it ***/
// // # A view of an array
// // The Windows build looks for it in C:\include\ //
///BEGIN///
template <class T> struct Span {
    T *first;
    std::size_t size;
// // inside a literal block, this is code
};
///END///
