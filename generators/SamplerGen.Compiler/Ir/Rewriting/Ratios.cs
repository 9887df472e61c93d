using SamplerGen.Evaluation;

namespace SamplerGen.Compiler.Ir.Rewriting;

/// <summary>Rules that divide a factor out of a sum.</summary>
internal static class Ratios
{
    /// <summary>p·c·a + q·c·b = c · (p·a + q·b), if that sum has a better form.</summary>
    public static Expr? TakeOutCommonFactor(Sums sums, Rational p, Expr f, Rational q, Expr g)
    {
        if (!IsProduct(f) && !IsProduct(g))
        {
            return null;
        }

        Product first = Product.Of(f), second = Product.Of(g);
        Product? common = null;
        for (int i = 0; i < first.Factors.Count; i++)
        {
            (Expr factor, int power) = first.Factors[i];
            int shared = power > 0 ? Math.Min(power, second.PowerOf(factor)) : Math.Max(power, second.PowerOf(factor));
            if (!factor.IsFixed && Math.Sign(shared) == Math.Sign(power) && power != 0 && first.PowerOf(factor) == power
                && factor.Has(power > 0 ? Traits.Finite : Traits.Invertible))
            {
                (common ??= new Product(f.Graph)).Include(factor, shared);
                first.Remove(factor, shared);
                second.Remove(factor, shared);
            }
        }

        // With an infinite cofactor and a zero common factor, the two sides could differ in being NaN.
        return common is not null && first.ToExpr() is var a && second.ToExpr() is var b && a.Has(Traits.Finite) && b.Has(Traits.Finite)
            && sums.Combination(p, a, q, b) is (Expr rest, Gain.Cancelled)
            ? common.ToExpr() * (b.Has(Traits.Defined) ? rest : rest.WhereDefined(a))
            : null;
    }

    /// <summary>Writes e^u / (s·e^u + k) as 1 / (s + k·e^−u). In a tail the logarithms of the first two are huge, and cancel.</summary>
    /// <returns>Whether the product was changed.</returns>
    public static bool CancelExponentials(Sums sums, Product product)
    {
        bool isChanged = false;
        for (int i = 0, count = product.Factors.Count; i < count; i++)
        {
            (Expr divisor, int power) = product.Factors[i];
            if (power < 0 && divisor.GrowsFast && divisor.Has(Traits.Invertible) && product.PowerOf(divisor) == power
                && Line.Of(divisor) is { Atom: { Op: Op.Exp } growth, Offset.IsZero: false } line
                && growth.Has(Traits.Invertible) && Math.Min(product.PowerOf(growth), -power) is > 0 and int common)
            {
                sums.StartNode();
                Expr reduced = sums.Combination(line.Slope, growth.Graph.Constant(1), line.Offset, (-growth.A).Apply(Op.Exp)).Value;
                product.Remove(growth, common);
                product.Remove(divisor, -common);
                product.Include(reduced, -common);
                isChanged = true;
            }
        }

        return isChanged;
    }

    private static bool IsProduct(Expr value) => value.Op is Op.Multiply or Op.Divide or Op.Square || (value.Op == Op.Pow && value.B.Whole is not null);
}
