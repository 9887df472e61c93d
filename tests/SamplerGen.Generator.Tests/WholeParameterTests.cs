using MathNet.Numerics.Distributions;
using SamplerGen.CompilerServices;
using SamplerGen.Generator.Tests.Support;

namespace SamplerGen.Generator.Tests;

/// <summary>[Between] on an int or a long.</summary>
public class WholeParameterTests
{
    [Fact]
    public async Task A_short_range_is_drawn_by_cells()
    {
        Family family = await Family.Of(
            "Min = 0", "[Pmf] static double F(int k, [Between(1, 8)] int n, [Between(0.2, 0.8)] double p) => Binomial.PMF(p, n, k);");
        Assert.IsType<Cells>(family.Kernel);
        foreach ((int n, double p) in ((int, double)[])[(1, 0.2), (1, 0.8), (5, 0.37), (8, 0.2), (8, 0.8)])
        {
            LogConcaveTests.AssertFits(family.Call<DensitySampler<int>>("Instance", n, p), k => Binomial.PMFLn(p, n, k));
        }
    }

    /// <summary>
    /// Each is x^(n / 2) with the division in integers, so n = 5 has the CDF x³. The false-alarm rate is 1e-6, by the DKW bound.
    /// </summary>
    [Theory]
    [InlineData("[Density] static double F(double x, [Between(2, 9)] int n) => Math.Pow(x, n / 2);", null)]
    [InlineData("[Density] static double F(double x, [Between(2, 9)] long n) { "
        + "double y = 1; for (int i = 0; i < n / 2; i++) y *= x; return y; }", null)]
    [InlineData("[Density] static double F(double x, [Between(3, 5)] int n) => "
        + "n switch { 3 => x, 4 or 5 => x * x, _ => throw new Exception() };", null)]
    [InlineData("[InverseCdf] static double F(double u, [Between(2, 9)] int n) => Math.Pow(u, 1.0 / (n / 2 + 1));", null)]
    [InlineData("static int Two = 2; static void Set() => Two++; [Envelope] static double H(double x, int n) => 1; "
        + "[Density] static double F(double x, [Between(2, 9)] int n) => Math.Pow(x, n / Two);", "SMP101")]
    public async Task It_is_read_and_passed_as_a_whole_number(string members, string? allowed)
    {
        Family family = await Family.Of("Min = 0, Max = 1", members, allowed);
        double[] values = new double[20_000];
        family.Call<ISampler<double>>("Instance", 5).Fill(new Rng(2), values);
        double gap = values.Order().Select((x, i) => Math.Abs(x * x * x - (i + 0.5) / values.Length)).Max();
        Assert.InRange(gap, 0, Math.Sqrt(Math.Log(2 / 1e-6) / 2 / values.Length));
    }

    [Theory]
    [InlineData("Sample(rng, 16_777_216)", typeof(ArgumentOutOfRangeException), "from 16777217 to 16777300")]
    [InlineData("Sample(rng, long.MaxValue)", typeof(ArgumentOutOfRangeException), "9223372036854775807")]
    [InlineData("Fill(rng, to.AsSpan(0, 2), [16_777_217, 16_777_301])", typeof(ArgumentOutOfRangeException), "index 1")]
    [InlineData("Fill(rng, to, [16_777_217, 16_777_218])", typeof(ArgumentException), "There are 2 of n for 4 values")]
    [InlineData("Fill(rng, to.AsSpan(1), to.AsSpan(0, 3))", typeof(ArgumentException), "overlaps")]
    [InlineData("Fill(rng, to, to.AsSpan(0, 1))", typeof(ArgumentException), "overlaps")]
    public async Task A_wrong_argument_throws(string call, Type exception, string mentions)
    {
        Family family = await Family.Of("Min = 0, Max = 9", $$"""
            [LogPmf] static double F(long k, [Between(16_777_216.5, 16_777_300)] long n) => -k * (n / 1e7);
            static void Use() { var rng = new Rng(1); long[] to = [.. Enumerable.Repeat(16_777_217L, 4)]; {{call}}; }
            """);
        Assert.Contains(mentions, Assert.Throws(exception, () => family.Call<object>("Use")).Message, StringComparison.Ordinal);
    }
}
