using SamplerGen.Compiler.Ir;
using SamplerGen.Compiler.Numerics;
using SamplerGen.Evaluation;

namespace SamplerGen.Compiler.Enclosures.Search;

/// <summary>
/// Bounds p(⌊x⌋) through the curve p itself. Read as it stands, each ⌊x⌋ is uncertain by a whole step on its own, so the
/// two terms of k · ln λ − ln k! do not cancel. Here the step is allowed for once, after they have.
/// </summary>
internal sealed class Unstepped
{
    // On fewer steps than this the allowance is as wide as the curve's whole range.
    private const double FewestSteps = 2;

    // Bounds this close, as a share of their height, are not worth a second reading.
    private const double CloseEnough = 1e-5;

    private readonly ModelInterpreter _models;

    private Unstepped(ModelInterpreter models) => _models = models;

    public long Work => _models.Work;

    /// <summary>Null unless the formula depends on x only through ⌊x⌋, and its conditions are defined between the whole numbers too.</summary>
    public static Unstepped? Of(Formula formula, CancellationToken token)
    {
        EquatableArray<Node> nodes = formula.Nodes;
        bool[] isPlain = new bool[nodes.Count];
        for (int i = 0; i < nodes.Count; i++)
        {
            Node node = nodes[i];
            int[] operands = [.. Enumerable.Range(0, node.Op.Arity()).Select(node.Operand)];
            bool isTest = node.Op is Op.Less or Op.LessOrEqual or Op.Equal or Op.IsNaN;
            isPlain[i] = operands.All(operand => isPlain[operand])
                && (isTest || node.Op is Op.X or Op.Constant or Op.Floor or Op.Add or Op.Subtract or Op.Multiply or Op.Negate or Op.Abs or Op.Select);

            // (−1)^k > 0 would count as false, since the power is undefined but for isolated points.
            if ((isTest && !isPlain[i]) || (operands.Any(IsX) && !IsOfFloor(node)))
            {
                return null;
            }
        }

        return new Unstepped(new ModelInterpreter(formula with { Nodes = new(nodes.Select(node => node.Op == Op.Floor && IsX(node.A) ? new Node(Op.X) : node)) }, token));

        bool IsX(int index) => nodes[index].Op == Op.X;

        bool IsWhole(int index) => nodes[index] is { Op: Op.Constant, Value: double value } && value == Math.Floor(value);

        // For a whole n, x < n exactly when ⌊x⌋ < n.
        bool IsOfFloor(Node node) => node.Op == Op.Floor || (node.Op == Op.Less && IsWhole(node.B)) || (node.Op == Op.LessOrEqual && IsWhole(node.A));
    }

    /// <summary>The tighter of a piece's own reading and the one through the curve.</summary>
    public Reading Tighten(in Reading stepped, double from, double to)
    {
        (double first, double last) = (Math.Floor(from), Math.Floor(to));
        Taylor own = stepped.Value;
        if (last - first < FewestSteps || stepped.Defined != Defined.Everywhere || (own.HasBand && own.Band.Error <= own.Band.Size * CloseEnough))
        {
            return stepped;
        }

        Reading smooth = _models.Over(first, last);
        Taylor curve = smooth.Value;
        if (smooth.Defined != Defined.Everywhere || !curve.Range.IsBounded || !curve.Range.Meets(own.Range))
        {
            return stepped;
        }

        // The t of ⌊x⌋ from first to last differs from the t of x on the piece by less than one step, which is 2 / (last − first).
        Cubic band = curve.Band;
        double slope = Math.Abs(band.C1) + 2 * Math.Abs(band.C2) + 3 * Math.Abs(band.C3);
        Taylor shifted = Taylor.Of(band.Widened(slope * 2 / (last - first)), curve.Exponent, curve.Range.Within(own.Range));
        bool isTighter = !own.HasBand || (shifted.HasBand && shifted.BandAt(own.Exponent).Error < own.Band.Error);
        return stepped with { Value = isTighter ? shifted : own.Within(shifted.Range) };
    }
}
