;;; Three semicolons are plain code.
; ; # Flattening
; ; ; a line of prose can start with the token
;;;BEGIN;;;
(define (flatten tree)
  (cond ((null? tree) '())
        ((pair? tree) (append (flatten (car tree)) (flatten (cdr tree))))
        (else (list tree))))
;;;END;;;
