using Microsoft.CodeAnalysis;

namespace SamplerGen.Generator.Declarations;

/// <summary>A way of stating a distribution, by an attribute on a member.</summary>
/// <param name="attribute">The attribute's full name.</param>
/// <param name="label">The attribute as a user writes it.</param>
internal abstract class TargetKind(string attribute, string label)
{
    public static IReadOnlyList<TargetKind> All { get; } =
    [
        new DensityKind(KnownAttributes.Density, "[Density]", isLogarithm: false),
        new DensityKind(KnownAttributes.LogDensity, "[LogDensity]", isLogarithm: true),
    ];

    public string Attribute => attribute;

    public string Label => label;

    /// <summary>Reads the target from the member that has the attribute, or throws a <see cref="ProblemException"/>.</summary>
    public abstract DeclaredTarget Read(ISymbol member, SamplerOptions options, Compilation compilation, CancellationToken cancellation);
}
