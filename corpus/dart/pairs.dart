// // # Neighbours
// //
// //
// // Two empty lines above stay two.
// ///BEGIN///
Iterable<(T, T)> pairs<T>(List<T> items) sync* {
  for (var i = 1; i < items.length; i++) yield (items[i - 1], items[i]);
}
// ///END///
// //
