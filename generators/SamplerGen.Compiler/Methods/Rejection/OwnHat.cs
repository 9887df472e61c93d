using SamplerGen.Compiler.Enclosures;
using SamplerGen.Compiler.Ir;
using SamplerGen.Compiler.Ratios;
using SamplerGen.Numerics;

namespace SamplerGen.Compiler.Methods.Rejection;

/// <summary>Finishes a hat that a method made itself. What is wrong with it is put on the choice of method.</summary>
internal static class OwnHat
{
    public static readonly Remedy UseZiggurat = new(RemedyKind.SetMethod, $"Method = SamplingMethod.{Method.Ziggurat}");

    // Where the largest ratio was found but not proven, the hat is this much above it.
    private const double UnprovenHeadroom = 1.1;

    /// <summary>
    /// The largest value of a function. A steep flank that faces zero can pass for a pole there; if the
    /// function is proven bounded on it, the search is made again without that one point.
    /// </summary>
    public static Supremum Largest(Formula function, Enclosure target, CancellationToken token)
    {
        Supremum largest = Supremum.Of(function, target, token);
        if (largest.Escape is not { Towards: 0, Witness: double x }
            || !new ModelInterpreter(function, token).Over(Math.Min(x, 0), Math.Max(x, 0)).ValueOrZero.Range.High.IsFinite)
        {
            return largest;
        }

        const double Gap = 2 * double.Epsilon;
        (double From, double To)[] runs = [.. target.Support.Runs.SelectMany(run => new[] { (run.From, Math.Min(run.To, -Gap)), (Math.Max(run.From, Gap), run.To) })];
        return Supremum.Of(function, target with { Support = target.Support with { Runs = [.. runs.Where(run => run.From < run.To)] } }, token);
    }

    /// <param name="method">The method that made it.</param>
    /// <param name="curve">Its shape.</param>
    /// <param name="ratio">The target over that shape.</param>
    /// <param name="factor">The bound on the ratio.</param>
    /// <param name="doubt">The stretch on which the bound is not proven, if there is one.</param>
    /// <param name="warnings">Receives what is not proven.</param>
    /// <param name="token">Ends the work.</param>
    /// <exception cref="RefusalException">The hat cannot be sampled.</exception>
    public static Hat Of(Method method, Curve curve, Formula ratio, Wide factor, (double From, double To)? doubt, List<Finding> warnings, CancellationToken token)
    {
        Enclosure shape;
        try
        {
            shape = Encloser.Enclose(curve, token);
        }
        catch (RefusalException)
        {
            throw Unsuitable.Because(method, "the mass of its hat is finer than doubles resolve, or beyond their range", Method.Ziggurat);
        }

        doubt ??= shape.IsProven ? null : (shape.Support.Min, shape.Support.Max);
        if (doubt is var (from, to))
        {
            factor *= UnprovenHeadroom;
            warnings.Add(new Finding(
                Rule.NotProven,
                $"The hat of SamplingMethod.{method} is not proven {Prose.Range(from, to)}: the search reached its limit of work, and found no x where it fails. "
                + "The sampler checks each trial there, and throws if one does. Use SamplingMethod.Ziggurat, or leave Method out.").On(Site.Method, UseZiggurat));
        }

        return new Hat(method, shape, ratio, factor, doubt is null);
    }
}
