namespace SamplerGen;

/// <summary>
/// Marks a partial class, struct or record for which a sampler is compiled. The type states its
/// distribution with one static method marked <see cref="DensityAttribute"/>, <see cref="LogDensityAttribute"/>,
/// <see cref="PmfAttribute"/> or <see cref="LogPmfAttribute"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class SamplerAttribute : Attribute
{
    /// <summary>The smallest value that may be drawn. The distribution is truncated there.</summary>
    public double Min { get; set; } = double.NegativeInfinity;

    /// <summary>The largest value that may be drawn. The distribution is truncated there.</summary>
    public double Max { get; set; } = double.PositiveInfinity;

    /// <summary>The sampling method. By default the compiler chooses.</summary>
    public SamplingMethod Method { get; set; }

    /// <summary>The error in u that numerical inversion may make. Exact methods ignore it.</summary>
    public double Tolerance { get; set; } = 1e-12;
}
