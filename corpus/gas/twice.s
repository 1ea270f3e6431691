/***
# Doubling

The argument arrives in `%edi`.
***/
/***BEGIN***/
        .globl twice
twice:  leal (%rdi,%rdi), %eax
        ret
/***END***/
