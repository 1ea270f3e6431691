;;; shout.el --- Upper-case a line  -*- lexical-binding: t -*-
; ; # Shouting
;;;BEGIN;;; ; begins with line 1 of this file
(defun shout ()
  (interactive)
  (upcase-region (line-beginning-position) (line-end-position)))
;;;END;;;
