using SamplerGen.Compiler.Ir;

namespace SamplerGen.Compiler;

/// <summary>A distribution as its user stated it. Equal targets have equal solutions, so this is the key of the cache.</summary>
/// <param name="Formula">The unnormalised density, or its logarithm.</param>
/// <param name="IsLogarithm">Whether the formula gives the logarithm.</param>
/// <param name="Min">The inclusive lower end of the range, below <paramref name="Max"/>; may be infinite.</param>
/// <param name="Max">The inclusive upper end of the range; may be infinite.</param>
internal sealed record Target(Formula Formula, bool IsLogarithm, double Min, double Max);
