/***
# Clamping
An inner /*** block ***/ is balanced.
***/
// ///BEGIN///
extension Comparable {
    func clamped(to range: ClosedRange<Self>) -> Self {
        min(max(self, range.lowerBound), range.upperBound)
    }
}
// ///END///
