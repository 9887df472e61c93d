using SamplerGen.Evaluation;

namespace SamplerGen.Compiler.Ir.Rewriting;

/// <summary>Exponentials that cancel within a product. The prover adds their logarithms, which in a tail are huge.</summary>
internal static class Ratios
{
    /// <summary>Writes e^u / (s·e^u + k) as 1 / (s + k·e^−u).</summary>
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
}
