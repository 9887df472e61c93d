namespace SamplerGen.Compiler.Ir.Rewriting;

/// <summary>
/// What is proven of a value for every real x but isolated points. Each trait after the first says nothing of the
/// x where the value is NaN. An identity of real numbers may be used only where these rule out ∞ − ∞ and 0/0.
/// </summary>
[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>Not NaN.</summary>
    Defined = 1,
    Finite = 2,
    NonZero = 4,
    NonNegative = 8,
    NonPositive = 16,

    /// <summary>Constant on no interval.</summary>
    Varying = 32,

    Positive = NonNegative | NonZero,

    /// <summary>It can be divided by, and cancels in a ratio.</summary>
    Invertible = Finite | NonZero,
}
