using SamplerGen.Compiler.Enclosures;
using SamplerGen.Compiler.Ir;
using SamplerGen.Evaluation;
using SamplerGen.Numerics;

namespace SamplerGen.Compiler.Methods.Mixtures;

/// <summary>Undoes a mixture's nesting. Each part is normalised within its own range, and then cut to the range of the whole.</summary>
internal sealed class Blender(List<Finding> warnings, CancellationToken token)
{
    private const int MostParts = 2000;

    private readonly Dictionary<Target, Blend> _normalised = [];
    private int _parts;

    /// <summary>The parts of a mixture that lie from min to max. Before that cut, their weights summed to one.</summary>
    public Blend Of(MixtureLaw law, double min, double max)
    {
        Wide total = law.Parts.Total(part => part.Weight);
        if (total.IsZero)
        {
            throw new RefusalException(Rule.InvalidWeights, "Every weight of the mixture is zero, so there is nothing to draw. Give a part a positive weight.");
        }

        Blend blend = Blend.Sum([.. law.Parts.Where(part => part.Weight > 0).Select(part => Normalised(part).Moved(part.Location, part.Scale).Times(part.Weight / total))]);
        if (blend.Densities.Count + blend.Others.Count > MostParts || blend.Densities.Sum(density => (long)density.Curve.Formula.Nodes.Count) > Limits.FormulaNodes)
        {
            throw TooLarge();
        }

        return new Blend(
            [.. blend.Densities.Select(density => (Curve: density.Curve.Within(min, max), density.Factor)).Where(density => density.Curve.Min < density.Curve.Max)],
            [.. blend.Atoms.Where(atom => !(atom.Outcome.Number < min || atom.Outcome.Number > max))],
            [.. blend.Others.Select(other => Cut(other, min, max)).OfType<Placed>()]);
    }

    /// <summary>A blend's densities as one, or null if it has none.</summary>
    public static Curve? Fuse(Blend blend)
    {
        if (blend.Densities.Count == 0)
        {
            return null;
        }

        // A factor may be far beyond the doubles, so it goes in as an exponential that is not folded.
        var builder = new FormulaBuilder(folds: false);
        (double min, double max) = (blend.Densities.Min(density => density.Curve.Min), blend.Densities.Max(density => density.Curve.Max));
        Term sum = blend.Densities
            .Select(density => density.Curve.ValueIn(builder, min, max) * (density.Factor.IsPlain
                ? builder.Constant(density.Factor.Mantissa)
                : builder.Constant(WideMath.Log(density.Factor).ToDouble()).Apply(Op.Exp)))
            .Aggregate((a, b) => a + b);
        return new Curve(builder.Build(sum), IsLogarithm: false, min, max);
    }

    /// <summary>Encloses a blend's densities, or gives null if they have no mass in their range.</summary>
    public static Enclosure? Enclose(Blend blend, CancellationToken token)
    {
        try
        {
            return Fuse(blend) is Curve fused ? Encloser.Enclose(fused, token) : null;
        }
        catch (RefusalException refusal) when (refusal.IsEmpty)
        {
            return null;
        }
    }

    private static RefusalException TooLarge() => new(
        Rule.LimitPassed,
        $"With its nested mixtures written out, the mixture has more than {MostParts} parts or {Limits.FormulaNodes} operations. Use fewer or simpler components.");

    private Blend Normalised(Part part)
    {
        Target source = new(part.Source.Law, part.Source.Min, part.Source.Max);
        if (!_normalised.TryGetValue(source, out Blend? blend))
        {
            try
            {
                _normalised[source] = blend = ++_parts <= MostParts ? Normalise(part.Name, source) : throw TooLarge();
            }
            catch (RefusalException refusal) when (refusal.Finding.Rule != Rule.LimitPassed)
            {
                throw new RefusalException(refusal.Finding.Rule, $"The component '{part.Name}' cannot be sampled. {refusal.Finding.Message}");
            }
        }

        return blend;
    }

    private Blend Normalise(string name, Target source)
    {
        if (source.Law is MixtureLaw mixture)
        {
            Blend blend = Of(mixture, source.Min, source.Max);
            if (double.IsInfinity(source.Min) && double.IsInfinity(source.Max))
            {
                return blend;
            }

            Wide mass = blend.Weight + (Enclose(blend, token)?.Mass ?? Wide.Zero);
            return mass.IsPositive ? blend.Times(Wide.One / mass) : throw MixtureMethod.NoMass(source);
        }

        if (Views.AtomsOf(source, token) is { } atoms)
        {
            Wide mass = atoms.Total(atom => atom.Weight);
            return mass.IsPositive ? new Blend([], atoms, []).Times(Wide.One / mass) : throw MixtureMethod.NoMass(source);
        }

        if (source.Law is OpaqueLaw opaque)
        {
            throw new RefusalException(Rule.NotEvaluable, $"{opaque.Reason} A component must be readable at build time.");
        }

        // The steps of interpolated data are exact in their own table, and would be only estimated in a fused one.
        if (source.Law is { Kind: ValueKind.Real } and not InterpolatedLaw && Views.DensityOf(source, token) is Enclosure density)
        {
            Note(name, density.MassDoubt <= Tolerances.ComponentMass ? density.Warnings : [.. density.Warnings, new Finding(
                Rule.NotProven,
                $"Its integral, and so its share of the mixture, is proven only to within {Prose.Share(density.MassDoubt)} of itself: it has more jumps or "
                + "ripples than the search can follow. An estimate by quadrature stands in. Narrow its range with Min and Max, or write the mixture as one [Density].")]);
            return new Blend([(density.Curve, Wide.One / density.Mass)], [], []);
        }

        return new Blend([], [], [new Placed(name, source, PlanOf(name, source), 0, 1, Wide.One)]);
    }

    // The part's own range is narrowed, and its weight falls with its mass.
    private Placed? Cut(Placed part, double min, double max)
    {
        Target cut = part.Source with
        {
            Min = Math.Max(part.Source.Min, Inverse(part, min, -1)),
            Max = Math.Min(part.Source.Max, Inverse(part, max, 1)),
        };
        if (cut.Min <= part.Plan.Summary.Min && cut.Max >= part.Plan.Summary.Max)
        {
            return part;
        }

        try
        {
            Plan? plan = cut.Min > part.Plan.Summary.Max || cut.Max < part.Plan.Summary.Min ? null : PlanOf(part.Name, cut);
            return plan is null ? null : part with { Source = cut, Plan = plan, Weight = part.Weight * WideMath.Exp(plan.Summary.LogMass - part.Plan.Summary.LogMass) };
        }
        catch (RefusalException refusal) when (refusal.Finding.Rule is Rule.NoFiniteMass or Rule.MalformedDeclaration)
        {
            return null;
        }
    }

    // The outermost s on a side whose location + scale · s, as the kernel rounds it, does not pass a limit. An atom on the limit stays.
    private static double Inverse(Placed part, double limit, int side)
    {
        if (double.IsInfinity(limit))
        {
            return limit;
        }

        (long inside, long outside) = (Doubles.Ordinal(-side * double.MaxValue), Doubles.Ordinal(side * double.PositiveInfinity));
        for (int i = 0; i < 65; i++)
        {
            long middle = (inside >> 1) + (outside >> 1) + (inside & outside & 1);
            (inside, outside) = side * (part.Location + part.Scale * Doubles.FromOrdinal(middle)) <= side * limit ? (middle, outside) : (inside, middle);
        }

        return Doubles.FromOrdinal(inside);
    }

    private Plan PlanOf(string name, Target source)
    {
        var own = new List<Finding>();
        Plan plan = Solver.Plan(source.Law is DensityLaw ? source with { Method = Method.Ziggurat } : source, own, token);
        Note(name, own);
        return plan;
    }

    private void Note(string name, IEnumerable<Finding> findings) =>
        warnings.AddRange(findings.Where(finding => finding.Rule == Rule.NotProven).Select(finding => new Finding(finding.Rule, $"In the component '{name}': {finding.Message}")));
}
