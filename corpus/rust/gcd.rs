// // # Greatest common divisor
// //
// // Euclid's method, as in `src/*.rs`.
/// A Rust doc comment is plain code.
// ///BEGIN///
pub fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
// ///END///
/***
Doc blocks are read too.
***/
