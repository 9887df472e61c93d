namespace SamplerGen;

/// <summary>
/// Marks a partial class, struct or record for which a sampler is compiled. The type states its
/// distribution in one way: with <see cref="DensityAttribute"/>, <see cref="PmfAttribute"/> or their logarithms, with
/// <see cref="CdfAttribute"/> or <see cref="InverseCdfAttribute"/>, with <see cref="WeightsAttribute"/>, as a mixture of
/// <see cref="ComponentAttribute"/> and <see cref="AtomAttribute"/> parts, or from a data file.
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
