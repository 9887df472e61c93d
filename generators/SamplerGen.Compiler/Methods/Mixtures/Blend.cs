using SamplerGen.Numerics;

namespace SamplerGen.Compiler.Methods.Mixtures;

/// <summary>A mixture with all its nesting undone: a sum of densities, point masses, and parts that are neither.</summary>
/// <param name="Densities">Each is its curve times its factor.</param>
/// <param name="Atoms">Each has its weight.</param>
/// <param name="Others">Each has its weight, for the part of it that is in its range.</param>
internal sealed record Blend(IReadOnlyList<(Curve Curve, Wide Factor)> Densities, IReadOnlyList<(Outcome Outcome, Wide Weight)> Atoms, IReadOnlyList<Placed> Others)
{
    /// <summary>The weight of all but the densities.</summary>
    public Wide Weight => Atoms.Select(atom => atom.Weight).Concat(Others.Select(other => other.Weight)).Total();

    public static Blend Sum(IReadOnlyList<Blend> blends) =>
        new([.. blends.SelectMany(blend => blend.Densities)], [.. blends.SelectMany(blend => blend.Atoms)], [.. blends.SelectMany(blend => blend.Others)]);

    public Blend Times(Wide factor) => new(
        [.. Densities.Select(density => (density.Curve, density.Factor * factor))],
        [.. Atoms.Select(atom => (atom.Outcome, atom.Weight * factor))],
        [.. Others.Select(other => other with { Weight = other.Weight * factor })]);

    /// <summary>The blend of location + scale · X.</summary>
    public Blend Moved(double location, double scale) => location == 0 && scale == 1 ? this : new(
        [.. Densities.Select(density => (density.Curve.Moved(location, scale), density.Factor / scale))],
        [.. Atoms.Select(atom => (new Outcome(location + scale * atom.Outcome.Number), atom.Weight))],
        [.. Others.Select(other => other with { Location = location + scale * other.Location, Scale = scale * other.Scale })]);
}

/// <summary>Location + Scale · S, for an S that keeps a table of its own.</summary>
internal sealed record Placed(string Name, Target Source, Plan Plan, double Location, double Scale, Wide Weight);
