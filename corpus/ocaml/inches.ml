(***
# Inches

A 5"\"" disk is 12.7 cm wide.
Neither "*)" in a string nor "" is touched.
***)
(***BEGIN***)
let to_cm inches = inches *. 2.54
(***END***)
