using SamplerGen.Numerics;

namespace SamplerGen.Compiler.Enclosures.Search;

/// <summary>The warnings that a finished partition may call for. Each is null if there is nothing to say.</summary>
internal static class Caveats
{
    private const int RoundingProbes = 64;

    /// <summary>Too much of the density may be negative or undefined.</summary>
    public static Finding? Doubt(IReadOnlyList<Piece> pieces, Wide mass)
    {
        Piece[] doubtful = [.. pieces.Where(piece => piece.Steps > Tolerances.IsolatedDoubles && piece.Doubt.IsPositive)];
        Wide doubt = doubtful.Aggregate(Wide.Zero, (sum, piece) => sum + piece.Doubt);
        if (doubt <= mass * Tolerances.Doubtful)
        {
            return null;
        }

        Piece worst = doubtful.OrderByDescending(piece => piece.Doubt).First();
        return new Finding(
            Rule.NotProven,
            $"It is not proven that the density is never negative or NaN, for example {Prose.Range(worst.From, worst.To)}; "
            + $"up to {Prose.Share((doubt / mass).ToDouble())} of the mass is in doubt. The search found no such value, and the sampler takes any as zero. "
            + "Write the density as a square or a product of positive factors, or say what is meant with Math.Max(0, ...).");
    }

    /// <summary>The sampler's own evaluations of the density, which decide what lies between the bounds, may be too inaccurate.</summary>
    public static Finding? Rounding(Subject subject, IReadOnlyList<Piece> pieces, Wide mass)
    {
        Piece[] open = [.. pieces.Where(piece => piece.Steps > 1 && !piece.IsProbed)];
        Wide gap = open.Aggregate(Wide.Zero, (sum, piece) => sum + piece.Gap);
        if (gap <= mass * Tolerances.Rounding)
        {
            return null;
        }

        // Pieces are probed in proportion to their gaps, and each probe stands for an equal part of the whole gap.
        Wide step = gap / RoundingProbes, next = step / 2, passed = Wide.Zero, noise = Wide.Zero, worstShare = Wide.Zero;
        double witness = 0;
        foreach (Piece piece in open)
        {
            for (passed += piece.Gap; next < passed; next += step)
            {
                double x = piece.From + (piece.To - piece.From) * ((passed - next) / piece.Gap).ToDouble();
                Wide share = Wide.Min(Wide.One, subject.Around(Math.Min(x, piece.To)).Width * piece.Width / piece.Gap);
                noise += share * step;
                (worstShare, witness) = share > worstShare ? (share, x) : (worstShare, witness);
            }
        }

        return noise <= mass * Tolerances.Rounding ? null : new Finding(
            Rule.NotProven,
            $"Rounding in the formula could move up to {Prose.Share((noise / mass).ToDouble())} of the mass, for example near x = {Prose.Rough(witness)}. "
            + "The bounds are proven, but between them the sampler relies on the rounded value. Take large constant terms out of the formula, "
            + "and write it so that large terms do not cancel.");
    }

    /// <summary>Too much mass lies between adjacent doubles where the density is not level, or beyond the largest.</summary>
    public static Finding? Resolution(IEnumerable<(double X, Wide Mass)> unresolved, Wide mass)
    {
        (double X, Wide Mass)[] places = [.. unresolved];
        double share = (places.Aggregate(Wide.Zero, (sum, place) => sum + place.Mass) / mass).ToDouble();
        if (share <= Tolerances.Unresolved)
        {
            return null;
        }

        double x = places.OrderByDescending(place => place.Mass).First().X;
        return new Finding(Rule.FinerThanDoubles, Math.Abs(x) == double.MaxValue
            ? $"About {Prose.Share(share)} of the mass lies beyond the largest double, and is drawn as {Prose.Rough(x)}. "
                + $"Sample the logarithm of the quantity, or end the range with [Sampler({(x < 0 ? "Min" : "Max")} = ...)]."
            : $"About {Prose.Share(share)} of the mass is finer than doubles resolve, most of it next to x = {Prose.Exact(Math.Abs(x) < 1e-320 ? 0 : x)}, "
                + "and is drawn as the doubles there. Sample the distance from that point, or the logarithm of that distance.");
    }

    public static Finding Extrapolated(Hole hole, double share) => new(
        Rule.NotProven,
        $"The density is not bounded by proof {Prose.Range(hole.From, hole.To)}, where rounding swamps its value. "
        + $"The mass there, {Prose.Share(share)} of the whole, is extrapolated from the values beside it. "
        + "Write the formula so that its terms do not cancel there, or leave that part out with Min and Max.");
}
