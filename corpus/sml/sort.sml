(***
# Insertion sort

It is stable (equal items keep *their order*\).
***)
(***BEGIN***)
fun insert (x, []) = [x]
  | insert (x, y :: ys) = if x < y then x :: y :: ys else y :: insert (x, ys)
val sort = foldl insert []
(***END***)
