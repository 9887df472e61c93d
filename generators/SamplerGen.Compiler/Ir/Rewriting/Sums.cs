using SamplerGen.Evaluation;
using SamplerGen.Numerics;

namespace SamplerGen.Compiler.Ir.Rewriting;

/// <summary>
/// Finds the accurate form of a sum. The rules for its terms ask for the accurate forms of smaller sums in turn,
/// so every such request is counted here, which bounds both the work and the depth of recursion.
/// </summary>
internal sealed class Sums(Graph graph, int formulaNodes)
{
    /// <summary>In a longer sum like terms are collected, and no other rule is tried.</summary>
    public const int MaxTerms = 8;

    private const int RequestsPerNode = 48;

    private int _requestsLeft;
    private int _totalLeft = 4096 + 4 * formulaNodes;

    /// <summary>Renews the allowance, for the next node of the formula.</summary>
    public void StartNode() => _requestsLeft = RequestsPerNode;

    /// <summary>A sum of the formula: its best form, which is NaN exactly where the sum is.</summary>
    public Expr Rewrite(Expr written, LinearForm form) =>
        Improve(form) is { Gain: not Gain.None } better ? form.KeepDomain(better.Value) : written;

    /// <summary>value − constant. Like the two methods below, it may give a number where an operand is NaN.</summary>
    public Improvement Shift(Expr value, Rational constant) =>
        Improve(new LinearForm(graph).Add(value, 1).Add(-constant)) ?? new(value - graph.Number(constant), Gain.None);

    public Improvement Difference(Expr a, Expr b) => Combination(1, a, -1, b);

    /// <summary>p · a + q · b.</summary>
    public Improvement Combination(Rational p, Expr a, Rational q, Expr b) =>
        Improve(new LinearForm(graph).Add(a, p).Add(b, q)) ?? new(graph.Scale(p, a) + graph.Scale(q, b), Gain.None);

    private Improvement? Improve(LinearForm form)
    {
        // An accurate term that was merged with another must be made accurate again, or the merge loses digits.
        if (_requestsLeft-- <= 0 || _totalLeft-- <= 0)
        {
            return null;
        }

        form.Collect();
        if (form.Terms.Count <= MaxTerms)
        {
            AnchorConstant(form);
        }

        for (int i = 0; i < form.Terms.Count; i++)
        {
            Summand term = form.Terms[i];
            if (term.IsChanged && Anchor(term.Atom, term.Slope, term.Offset) is Improvement anchored)
            {
                form.Terms[i] = Summand.Opaque(anchored.Value, 1);
            }
        }

        return form.Gain == Gain.None || _requestsLeft < 0 || _totalLeft < 0 ? null : new(form.ToExpr(), form.Gain);
    }

    /// <summary>Gives the constant of a sum to the first term that it can cancel.</summary>
    private void AnchorConstant(LinearForm form)
    {
        for (int i = 0; i < form.Terms.Count && !form.Constant.IsZero; i++)
        {
            Summand term = form.Terms[i];
            if (!term.Offset.IsZero && form.Constant.IsSmallBeside(term.Offset))
            {
                continue;
            }

            Rational offset = term.Offset + form.Constant;
            Improvement? anchored = offset.IsZero ? new(graph.Scale(term.Slope, term.Atom), Gain.Cancelled) : Anchor(term.Atom, term.Slope, offset);
            if (anchored is (Expr value, Gain gain) && (gain == Gain.Cancelled || form.Terms.Count == 1))
            {
                form.Terms[i] = Summand.Opaque(value, 1);
                form.Constant = 0;
                form.Note(gain);
            }
        }
    }

    /// <summary>slope · atom + offset, if the atom has an accurate distance from the root or from a power of two near it.</summary>
    private Improvement? Anchor(Expr atom, Rational slope, Rational offset)
    {
        if (offset.IsZero || atom.Has(offset.Sign == slope.Sign ? Traits.NonNegative : Traits.NonPositive))
        {
            return null;
        }

        Rational root = -offset / slope, anchor = root;
        Improvement? distance = Anchors.Distance(this, atom, root);
        if (distance is null && atom.Op != Op.X)
        {
            anchor = Rational.Dyadic(root.Sign, (int)(root.ToWide() * (Wide)1.5).Binade);
            distance = anchor != root && (anchor - root).IsSmallBeside(root) ? Anchors.Distance(this, atom, anchor) : null;
        }

        if (distance is not (Expr value, Gain gain))
        {
            return null;
        }

        // Later sums read the result as the atom again, so that 1 − (1 − F) is F and (1 − F) − (1 − G) is G − F.
        (Expr marked, Rational sign) = value.Op == Op.Negate ? (value.A, Rational.MinusOne) : (value, Rational.One);
        if (marked.Id > atom.Id && marked.Op is not (Op.Exp or Op.Expm1))
        {
            marked.Origin ??= new Line(atom, sign, -sign * anchor, IsAnchored: true);
        }

        return new(graph.Scale(slope, value) + graph.Number(slope * (anchor - root)), gain);
    }
}
