// // # Lamp
// //
// // It *shines*.
