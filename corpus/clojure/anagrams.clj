(ns anagrams)
; ;
; ; # Anagrams
;;;BEGIN;;;

(defn groups [words]
  (vals (group-by sort words)))

;;;END;;;
