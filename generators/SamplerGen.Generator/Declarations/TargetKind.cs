using Microsoft.CodeAnalysis;
using SamplerGen.Compiler;

namespace SamplerGen.Generator.Declarations;

/// <summary>A way of stating a distribution, by an attribute.</summary>
/// <param name="attribute">The attribute's full name.</param>
internal abstract class TargetKind(string attribute)
{
    private static readonly TargetKind[] All =
    [
        new DensityKind(KnownAttributes.Density, isLogarithm: false, isMass: false),
        new DensityKind(KnownAttributes.LogDensity, isLogarithm: true, isMass: false),
        new DensityKind(KnownAttributes.Pmf, isLogarithm: false, isMass: true),
        new DensityKind(KnownAttributes.LogPmf, isLogarithm: true, isMass: true),
    ];

    private string Attribute => attribute;

    /// <summary>Null if the attribute states no distribution.</summary>
    public static TargetKind? Of(Mark mark) => All.FirstOrDefault(kind => mark.Attribute.Is(kind.Attribute));

    /// <summary>What the sampler draws. A malformed declaration gets the likeliest answer, so that its callers still compile.</summary>
    public abstract ValueKind Values(Mark mark);

    /// <summary>Reads the law, or throws a <see cref="ProblemException"/>.</summary>
    public abstract (Law Law, Origin Origin) Read(Mark mark, SamplerOptions options, bool hasEnvelope, Compilation compilation, CancellationToken cancellation);
}
