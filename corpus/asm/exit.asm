; ; # Leaving
; ;
; ; The status goes into `edi`.
;;;BEGIN;;;
global _start
_start: mov eax, 60
        xor edi, edi
        syscall
;;;END;;;
