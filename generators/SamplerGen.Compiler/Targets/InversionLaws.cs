using SamplerGen.Compiler.Ir;

namespace SamplerGen.Compiler;

/// <summary>A distribution function. It may have jumps and flat parts.</summary>
internal sealed record CdfLaw(Formula Cdf) : Law(ValueKind.Real)
{
    public override int Size => Cdf.Nodes.Count;
}

/// <summary>An inverse distribution function, of an x that stands for u, and the distribution function too if the user gave it.</summary>
internal sealed record InverseLaw(Formula Inverse, Formula? Cdf = null) : Law(ValueKind.Real)
{
    public override int Size => Inverse.Nodes.Count + (Cdf?.Nodes.Count ?? 0);
}

/// <summary>A distribution whose CDF is straight between points.</summary>
/// <param name="Values">At least two, finite, and never falling. Equal neighbours make a point mass.</param>
/// <param name="Levels">The CDF at each: from 0 to 1, and never falling.</param>
internal sealed record InterpolatedLaw(EquatableArray<double> Values, EquatableArray<double> Levels) : Law(ValueKind.Real)
{
    public override int Size => Values.Count;
}
