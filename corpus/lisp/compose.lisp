#|||
# Composition
A #| balanced |# pair is prose.
|||#
; ; |#|meaning|
; ; |-|-|
;;;BEGIN;;;
(defun compose (f g)
  (lambda (&rest arguments) (funcall f (apply g arguments))))
;;;END;;;
