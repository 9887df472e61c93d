using SamplerGen.Tests.Randomness;

namespace SamplerGen.Tests.Samplers;

/// <summary>The generalised Pareto distribution, whose inverse CDF is 0/0 at a = 0 and tends to the exponential's.</summary>
public partial class RemovablePointTests
{
    [Theory]
    [InlineData(0.1 + 0.2 - 0.3)]
    [InlineData(-1e-15)]
    [InlineData(1e-300)]
    public void Beside_the_point_it_is_the_exponential(double a)
    {
        double[] values = new double[50_000];
        Pareto.Fill(new Rng(81), values, a);
        Draws.AssertUniform(values.Select(x => (int)(100 * (1 - Math.Exp(-x)))), 100);
        Assert.Equal(values[0], Pareto.Sample(new Rng(81), a));
        Assert.Equal(Math.Log(4), Pareto.Instance(a).Quantile(0.75), tolerance: 1e-13);
    }

    [Theory]
    [InlineData(1e-7)]
    [InlineData(-0.3)]
    public void Elsewhere_the_values_are_those_of_the_method(double a) =>
        Assert.Equal(Pareto.F(0.75, a), Pareto.Instance(a).Quantile(0.75));

    [Fact]
    public void At_the_point_it_throws() => Assert.Throws<InvalidOperationException>(() => Pareto.Sample(new Rng(81), 0));

#pragma warning disable SMP101 // The range holds the 0/0.
    [Sampler]
    private static partial class Pareto
    {
        [InverseCdf]
        public static double F(double u, [Between(-0.4, 0.5)] double a) => (Math.Pow(1 - u, -a) - 1) / a;
    }
#pragma warning restore SMP101
}
