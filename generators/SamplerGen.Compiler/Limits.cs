namespace SamplerGen.Compiler;

/// <summary>The stated limits on a formula. All work at build time is bounded by counts, never by the clock.</summary>
internal static class Limits
{
    /// <summary>Operations and constants in a formula, after loops are unrolled.</summary>
    public const int FormulaNodes = 150_000;
}
