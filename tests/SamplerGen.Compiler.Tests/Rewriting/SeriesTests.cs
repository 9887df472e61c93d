using PeterO.Numbers;
using SamplerGen.Compiler.Ir;
using SamplerGen.Compiler.Ir.Rewriting;
using SamplerGen.Evaluation;
using SamplerGen.Numerics;
using static SamplerGen.Compiler.Tests.Rewriting.Notation;

namespace SamplerGen.Compiler.Tests.Rewriting;

/// <summary>The bound on the truncation error, which is the one place where a rewrite is not an identity.</summary>
public class SeriesTests
{
    [Theory]
    [InlineData("sin(x) - x * cos(x)")]
    [InlineData("exp(x) - 1 - x")]
    [InlineData("log(1 + x) - x")]
    [InlineData("cosh(x) / sinh(x) - 1 / x")]
    [InlineData("tan(x) - x")]
    [InlineData("asin(x) - atanh(x)")]
    [InlineData("asinh(x) - x / cbrt(1 + x)")]
    [InlineData("(1 + x)^-40.5 - 1 + 40.5 * x")]
    [InlineData("exp(sin(x) / x - 1) * x - atan(x)")]
    [InlineData("sin(x) - x + x^3 * cos(x^14) / 1024")]

    // A pole so faint that no kept coefficient shows it.
    [InlineData("sin(x) - x + 1e-3 * x^3 * (8 * x)^30 / (1 - 64 * x)")]
    public void The_polynomial_is_within_2_to_the_minus_52_up_to_its_radius(string text)
    {
        Formula written = Expression.Parse(text), rewritten = Rewritten(written);
        Node root = rewritten.Nodes[rewritten.Root];
        Assert.Equal(Op.Select, root.Op);
        double radius = rewritten.Nodes[rewritten.Nodes[root.A].B].Value;
        Assert.InRange(radius, 1.0 / 1024, 4);
        foreach (double x in new[] { Doubles.Previous(radius), -Doubles.Previous(radius), radius / 3, radius * 1e-9 })
        {
            EFloat expected = Exactly(written, x), error = Exactly(rewritten, x).Subtract(expected).Divide(expected, HighPrecision.Context);
            Assert.InRange(Math.Abs(error.ToDouble()), 0, 2 * Doubles.Roundoff);
        }
    }

    // The tails of 1/(1 − t) and of its square are t^n / (1 − t) and (n + 1 − n·t) · t^n / (1 − t)².
    [Theory]
    [InlineData(-1)]
    [InlineData(-3)]
    [InlineData(-20)]
    public void The_bound_on_a_tail_is_sharp_where_no_signs_differ(int scale)
    {
        const int N = Series.Length;
        double t = Math.ScaleB(1, scale), tail = Math.Pow(t, N) / (1 - t);
        Series geometric = Series.Monomial(1, 1).Compose(_ => 1);

        Assert.Equal(1, geometric.NormFrom(N, scale).ToDouble() / tail, 1e-12);
        Assert.Equal(1, (geometric * geometric).NormFrom(N, scale).ToDouble() / (tail * (N + 1 - N * t) / (1 - t)), 1e-12);
        Assert.Equal(1, geometric.Excess().NormFrom(N - 1, scale).ToDouble() / (tail / t), 1e-12);
    }

    [Fact]
    public void There_is_no_bound_at_the_radius_of_convergence() =>
        Assert.False(Series.Monomial(1, 1).Compose(_ => 1).NormFrom(0, scale: 0).IsFinite);
}
