using SamplerGen.Compiler.Ir;
using SamplerGen.Compiler.Numerics;
using SamplerGen.Evaluation;
using SamplerGen.Numerics;

namespace SamplerGen.Compiler.Enclosures;

/// <summary>
/// A formula of k = ⌊x⌋ alone, on a piece of many steps. It is modelled as a function of a real k first, so that its
/// terms cancel, and the lag of k behind x is allowed for once, at the end. Allowing for it in each term would
/// swamp a Poisson law of large mean, whose terms are each far steeper than their sum.
/// </summary>
internal static class Staircase
{
    private const int FewestSteps = 4;

    /// <summary>Whether the formula uses x only through its floor.</summary>
    public static bool IsOne(Formula formula)
    {
        bool hasFloor = false;
        foreach (Node node in formula.Nodes.AsSpan())
        {
            for (int position = 0; position < node.Op.Arity(); position++)
            {
                if (formula.Nodes[node.Operand(position)].Op == Op.X && !(hasFloor = node.Op == Op.Floor))
                {
                    return false;
                }
            }
        }

        return hasFloor;
    }

    /// <summary>The first and the last k of a piece, or null if it has few steps.</summary>
    public static (double First, double Last)? Steps(Wide from, Wide to) =>
        from.IsPlain && to.IsPlain && to - from >= FewestSteps ? (Math.Floor(from.Mantissa), Math.Floor(to.Mantissa)) : null;

    /// <summary>Turns a reading along k from first to last into one along x.</summary>
    public static Reading AlongX(in Reading reading, double first, double last, double from, double to)
    {
        Taylor value = reading.Value;
        if (value.HasShape)
        {
            // k is x − ½, give or take ½. The last term covers the rounding of the differences.
            double span = last - first;
            var place = new Cubic(((from - first) + (to - last) - 1) / span, (to - from) / span, 0, 0, 1 / span + Cubic.Rounding);
            Cubic band = value.Band;
            value = Taylor.Of(place.Through([band.C0, band.C1, band.C2, band.C3], 0, 0).Widened(band.Error), value.Exponent, value.Range);
        }

        return reading with { Value = value, HasBranch = true };
    }
}
