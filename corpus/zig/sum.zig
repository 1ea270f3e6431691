//! A module comment is plain code.
// // # Summing
// ///BEGIN///
pub fn sum(values: []const u32) u64 {
    var total: u64 = 0;
    for (values) |value| total += value;
    return total;
}
// ///END///
const banner =
    \\/***
;
