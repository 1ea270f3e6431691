// // # Products
// //
// // `(*)` is multiplication, and opens no comment.
// ///BEGIN///
let product = List.fold (*) 1
printfn "%d" (product [ 6; 7 ])
// ///END///
