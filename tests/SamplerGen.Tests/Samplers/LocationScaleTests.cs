using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using SamplerGen.Tests.Randomness;

namespace SamplerGen.Tests.Samplers;

/// <summary>
/// Families that are drawn as x = location + scale · y. Each test of fit has the false-alarm rate of <see cref="Draws"/>.
/// </summary>
public class LocationScaleTests
{
    private const int Count = 100_000;

    [Theory]
    [InlineData(-100, 0.01)]
    [InlineData(100, 100)]
    [InlineData(3.5, 0.7)]
    public void A_normal_is_right(double mean, double deviation)
    {
        DensitySampler<double> member = MovedNormal.Instance(mean, deviation);
        AssertFits(member, x => Normal.CDF(mean, deviation, x));
        Assert.Equal(Normal.PDFLn(mean, deviation, mean + 50 * deviation), member.LogPdf(mean + 50 * deviation), tolerance: 1e-8);
        Assert.Equal(1, member.Info.NormalizingConstant / (deviation * Constants.Sqrt2Pi), tolerance: 1e-9);
        Assert.Equal((SamplingMethod.Ziggurat, true, null), (member.Info.Method, member.Info.IsProven, member.Info.Bound));
    }

    [Theory]
    [InlineData(0, 0, 100)]
    [InlineData(99, 100, 100)]
    [InlineData(2, 3, 11)]
    public void A_PERT_is_right(double min, double mode, double max)
    {
        var beta = new BetaScaled(1 + 4 * (mode - min) / (max - min), 1 + 4 * (max - mode) / (max - min), min, max - min);
        DensitySampler<double> member = MovedPert.Instance(min, mode, max);
        AssertFits(member, beta.CumulativeDistribution);
        Assert.Equal(beta.DensityLn(0.7 * min + 0.3 * max), member.LogPdf(0.7 * min + 0.3 * max), tolerance: 1e-8);
        Assert.Equal((0, 0), (member.Pdf(min - 0.01), member.Pdf(max + 0.01)));
        Assert.Equal(1, member.Info.NormalizingConstant, tolerance: 1e-8);
        Assert.Equal(1 / member.Info.AcceptanceRate, new Rng(3).Draw(Count).Average(member.CountTrials), tolerance: 0.005);
    }

    [Theory]
    [InlineData(0.5, 5)]
    [InlineData(0.5, 0.001)]
    [InlineData(200, 0.001)]
    [InlineData(200, 5)]
    [InlineData(91.19, 2.495)]
    public void A_resonance_is_right(double mass, double width)
    {
        // 1 / ((e² − m²)² + m²g²) is the imaginary part of 1 / (e² − r²), over mg, where r² = m² + img.
        var root = System.Numerics.Complex.Sqrt(new(mass * mass, mass * width));
        AssertFits(MovedResonance.Instance(mass, width), e => Integral(e) / Integral(1e12));

        double Integral(double e) =>
            (-(System.Numerics.Complex.Log(1 + e / root) - System.Numerics.Complex.Log(1 - e / root)) / root).Imaginary;
    }

    [Theory]
    [InlineData(0.5, 0.5, -100, 100)]
    [InlineData(0.5, 5, 99, 100)]
    [InlineData(5, 0.5, -100, -99.5)]
    [InlineData(2.2, 3.1, -1, 7)]
    public void A_beta_between_two_ends_is_right(double a, double b, double low, double high) =>
        AssertFits(MovedBeta.Instance(a, b, low, high), x => Beta.CDF(a, b, (x - low) / (high - low)));

    [Theory]
    [InlineData(0.05, 1e3)]
    [InlineData(1, 1e-3)]
    [InlineData(1000, 7)]
    public void A_gamma_whose_standard_member_is_drawn_in_logarithms_is_right(double shape, double rate)
    {
        DensitySampler<double> member = MovedGamma.Instance(shape, rate);

        // Math.NET takes an argument below 1e-15 for zero. There the series' first term is the CDF.
        AssertFits(member, x => rate * x < 1e-12
            ? Math.Exp(shape * Math.Log(rate * x) - MathNet.Numerics.SpecialFunctions.GammaLn(shape + 1))
            : Gamma.CDF(shape, rate, x));
        Assert.Equal(Gamma.PDFLn(shape, rate, shape / rate), member.LogPdf(shape / rate), tolerance: 1e-7);
        Assert.Equal(MovedGamma.Sample(new Rng(1), shape, rate), member.Sample(new Rng(1)));
    }

    [Fact]
    public void New_arguments_on_every_draw_give_the_values_of_the_loop()
    {
        (ulong[] words, Random random) = (new Rng(61).Draw(Count), new(4));
        (double[] values, float[] floats) = (new double[Count], new float[Count]);
        double[] lows = [.. words.Select(_ => 50 * random.NextDouble())];
        double[] highs = [.. lows.Select(low => low + 0.1 + 49 * random.NextDouble())];
        double[] shapes = [.. words.Select(_ => 0.5 + 4.5 * random.NextDouble())];
        MovedBeta.Fill(new Rng(61), values, shapes, [2], lows, highs);
        Assert.Equal(words.Select((word, i) => MovedBeta.FromBits(word, shapes[i], 2, lows[i], highs[i])), values);
        Draws.AssertUniform(values.Select((x, i) => (int)(100 * Beta.CDF(shapes[i], 2, (x - lows[i]) / (highs[i] - lows[i])))), 100);
        MovedNormal.Fill(new Rng(61), values, lows, shapes);
        Assert.Equal(words.Select((word, i) => MovedNormal.FromBits(word, lows[i], shapes[i])), values);
        MovedArcsine.Fill(new Rng(61), floats, lows, highs);
        Assert.Equal(words.Select((word, i) => MovedArcsine.FromBits(word, lows[i], highs[i])), floats);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(63)]
    [InlineData(5003)]
    public void Every_member_gives_the_values_of_the_same_words(int length)
    {
        (ulong[] words, double[] values, float[] floats) = (new Rng(62).Draw(length), new double[length], new float[length]);
        MovedBeta.Fill(new Rng(62), values, 0.5, 0.5, 99, 99 + 1e-11);
        Assert.Equal(words.Select(word => MovedBeta.FromBits(word, 0.5, 0.5, 99, 99 + 1e-11)), values);
        MovedNormal.Fill((Random)new Rng(62), values, 1, 2);
        Assert.Equal(words.Select(word => MovedNormal.FromBits(word, 1, 2)), values);
        MovedNormal.Fill(new Rng(62), floats, 1, 2);
        Assert.Equal(values.Select(x => (float)x), floats);
        MovedArcsine.Instance(99, 99.001).Fill(new Rng(62), values);
        Assert.Equal(words.Select(word => (double)MovedArcsine.FromBits(word, 99, 99.001)), values);
        (Random first, Random second) = (new(5), new(5));
        MovedPert.Fill(first, values, 1, 2, 5);
        Assert.Equal(values.Select(_ => MovedPert.Sample(second, 1, 2, 5)), values);
    }

    [Fact]
    public void No_value_is_rounded_onto_a_pole_or_past_an_end()
    {
        (double[] values, float[] floats) = (new double[Count], new float[Count]);
        MovedBeta.Fill(new Rng(63), values, 0.5, 0.5, 99, 99 + 1e-11);
        Assert.Equal((Math.BitIncrement(99), Math.BitDecrement(99 + 1e-11)), (values.Min(), values.Max()));
        MovedBeta.Fill(new Rng(63), floats, 0.5, 0.5, 64, 64.125);
        Assert.Equal((MathF.BitIncrement(64), MathF.BitDecrement(64.125f)), (floats.Min(), floats.Max()));
        MovedArcsine.Fill(new Rng(63), floats, 64, 64.125);
        Assert.Equal((MathF.BitIncrement(64), MathF.BitDecrement(64.125f)), (floats.Min(), floats.Max()));
        MovedPole.Fill(new Rng(63), floats, 1);
        Assert.DoesNotContain(1, floats);
        Assert.Throws<NotSupportedException>(() => MovedBeta.Fill(new Rng(63), floats, 2, 2, 99.000001, 99.000002));
    }

    [Theory]
    [InlineData(-3)]
    [InlineData(0)]
    [InlineData(1.1)]
    public void A_pole_that_moves_is_right(double centre)
    {
        // With x = c + t·|t| the density in t is smooth, and is summed by the midpoint rule.
        const double Step = 1e-4;
        double total = 0;
        double[] sums = [.. Enumerable.Range(-40_000, 80_000).Select(i => (i + 0.5) * Step)
            .Select(t => total += Math.Exp(-Math.Pow(centre + t * Math.Abs(t), 2)))];
        AssertFits(MovedPole.Instance(centre), x =>
            sums[(int)(Math.CopySign(Math.Sqrt(Math.Abs(x - centre)), x - centre) / Step + 39_999.5)] / total);
    }

    [Theory]
    [InlineData(10, 9.999, 20)]
    [InlineData(10, 20.001, 20)]
    [InlineData(10, 10, 10)]
    [InlineData(20, 15, 10)]
    public void Arguments_that_do_not_fit_together_throw_and_take_no_word(double min, double mode, double max)
    {
        (Rng rng, double[] values) = (new(64), new double[1000]);
        Action[] calls =
        [
            () => MovedPert.Sample(rng, min, mode, max),
            () => MovedPert.Fill(rng, values, min, mode, max),
            () => MovedPert.Instance(min, mode, max),
            () => MovedPert.Fill(rng, values, Ending(1, min), Ending(2, mode), Ending(3, max)),
        ];
        Assert.All(calls, call => Assert.Contains(
            "max - min is above 0 and (mode - min) / (max - min) is from 0 to 1", Assert.Throws<ArgumentException>(call).Message));
        Assert.Contains("index 999 ", Assert.Throws<ArgumentException>(calls[^1]).Message);
        Assert.Equal(new Rng(64).NextUInt64(), rng.NextUInt64());

        static double[] Ending(double usual, double last) => [.. Enumerable.Repeat(usual, 999), last];
    }

    [Fact]
    public void Sampling_allocates_nothing()
    {
        (Rng rng, double[] values, float[] floats, double[] ones) =
            (new(65), new double[2000], new float[2000], [.. Enumerable.Repeat(1.0, 2000)]);
        double[] two = [2];
        Assert.Equal(0, Draws.AllocatedBy(() =>
        {
            MovedPert.Fill(rng, values, 1, 2, 3);
            MovedPert.Fill(rng, floats, ones, ones, two);
            MovedNormal.Fill(rng, floats, 1, 2);
            MovedNormal.Fill(rng, values, ones, two);
            values[0] = MovedNormal.Sample(rng, 1, 2) + MovedArcsine.Sample(rng, 1, 2) + MovedBeta.Sample(rng, 0.5, 0.5, 99, 99 + 1e-13);
        }));
    }

    private static void AssertFits(DensitySampler<double> member, Func<double, double> cdf)
    {
        double[] values = new double[Count];
        member.Fill(new Rng(60), values);
        Draws.AssertUniform(values.Select(x => Math.Min(99, (int)(100 * cdf(x)))), 100);
        Assert.InRange(member.Info.AcceptanceRate, 0.5, 1);
    }
}

[Sampler]
internal static partial class MovedNormal
{
    [Density]
    private static double F(double x, [Between(-100, 100)] double mean, [Between(0.01, 100)] double deviation) =>
        Math.Exp(-0.5 * Math.Pow((x - mean) / deviation, 2));
}

[Sampler]
internal static partial class MovedPert
{
    [Density]
    private static double F(double x, [Between(0, 100)] double min, [Between(0, 100)] double mode, [Between(0, 100)] double max)
    {
        if (x < min || x > max)
        {
            return 0;
        }

        double alpha = 1 + 4 * (mode - min) / (max - min), beta = 1 + 4 * (max - mode) / (max - min);
        return Math.Pow(x - min, alpha - 1) * Math.Pow(max - x, beta - 1) / (SpecialFunctions.Beta(alpha, beta) * Math.Pow(max - min, 5));
    }
}

[Sampler(Min = 0)]
internal static partial class MovedResonance
{
    [Density]
    private static double F(double e, [Between(0.5, 200)] double m, [Between(0.001, 5)] double g) =>
        1 / (Math.Pow(e * e - m * m, 2) + m * m * g * g);
}

[Sampler(Min = 0)]
internal static partial class MovedGamma
{
    [Density]
    private static double F(double x, [Between(0.05, 1000)] double shape, [Between(1e-3, 1e3)] double rate) => Gamma.PDF(shape, rate, x);
}

[Sampler]
internal static partial class MovedBeta
{
    [LogDensity]
    private static double F(
        double x,
        [Between(0.5, 5)] double a,
        [Between(0.5, 5)] double b,
        [Between(-100, 100)] double low,
        [Between(-100, 100)] double high) =>
        x > low && x < high ? (a - 1) * Math.Log(x - low) + (b - 1) * Math.Log(high - x) : double.NegativeInfinity;
}

[Sampler]
internal static partial class MovedArcsine
{
    [Density]
    private static float F(float x, [Between(0, 100)] float low, [Between(0, 100)] float high) =>
        x <= low || x >= high ? 0 : 1 / MathF.Sqrt((x - low) * (high - x));
}

[Sampler]
internal static partial class MovedPole
{
    [Density]
    private static double F(double x, [Between(-3, 3)] double c) => Math.Exp(-x * x) / Math.Sqrt(Math.Abs(x - c));
}
