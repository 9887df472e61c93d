namespace SamplerGen;

/// <summary>
/// Declares an upper bound of a sampler's target, which the build proves or refutes. On the type it names a proposal;
/// on a method <c>static double H(double x)</c> it takes no arguments. A sampler has at most one.
/// </summary>
// A second one is left for the analyzer to report, which also sees one on the type and one on a method.
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Method, AllowMultiple = true, Inherited = false)]
public sealed class EnvelopeAttribute : Attribute
{
    /// <summary>Marks a method as an upper bound of the target, on its scale: a logarithm beside a logarithm.</summary>
    public EnvelopeAttribute()
    {
    }

    /// <summary>
    /// Claims that the target as written is at most <see cref="Bound"/> times the normalised density of
    /// <see cref="Location"/> + <see cref="Scale"/> · S. A mass function p is read as p(⌊x⌋).
    /// </summary>
    /// <param name="proposal">S: any sampler, from this assembly or a referenced one.</param>
    public EnvelopeAttribute(Type proposal) => Proposal = proposal;

    /// <summary>The sampler that proposes values; null on a method.</summary>
    public Type? Proposal { get; }

    /// <summary>What is added to each scaled proposal. It must be finite.</summary>
    public double Location { get; set; }

    /// <summary>What each proposal is multiplied by. It must be positive and finite.</summary>
    public double Scale { get; set; } = 1;

    /// <summary>The multiple of the proposal's density that covers the target. Leave it out to have the best one computed.</summary>
    public double Bound { get; set; } = double.NaN;
}
