/// <summary>An XML doc comment is plain code.</summary>
// // # Money
// // Whole cents, so that sums are exact.
///BEGIN///
public readonly record struct Money(long Cents)
{
    public static Money operator +(Money a, Money b) => new(a.Cents + b.Cents);
}
///END///
