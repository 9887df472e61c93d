using SamplerGen.CompilerServices;
using SamplerGen.Tests.Randomness;

namespace SamplerGen.Tests.Samplers;

public partial class FloatRangeTests
{
    private static readonly Dictionary<string, Filler<Rng, float>> Unfit = new()
    {
        ["Ziggurat"] = Tiny.Fill,
        ["Rejection"] = TinyUnderEnvelope.Fill,
        ["Inversion"] = TinyByCdf.Fill,
        ["ClosedForm"] = TinyByInverse.Fill,
        ["ClosedForms"] = (rng, to) => Scaled.Fill(rng, to, 1e-50),
        ["Cells"] = (rng, to) => Power.Fill(rng, to, 0.03),
        ["Composite"] = PartlyTiny.Fill,
        ["Alias"] = TinyOutcomes.Fill,
        ["ClosedForm, overflow"] = HugeByInverse.Fill,
        ["Composite, overflow"] = PartlyHuge.Fill,
    };

    public static TheoryData<string> Kernels => [.. Unfit.Keys];

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Values_that_floats_cannot_hold_are_refused(string kernel) => Assert.Contains(
        kernel.Contains("overflow", StringComparison.Ordinal) ? "beyond the largest float" : "nearer to zero than any float",
        Assert.Throws<NotSupportedException>(() => Unfit[kernel](new Rng(1), new float[1001])).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_true_zero_and_a_rare_underflow_are_no_reason_to_refuse()
    {
        float[] floats = new float[100_000];
        MostlyZero.Fill(new Rng(1), floats);
        Assert.Contains(0f, floats);

        // x^0.08 is 2.5e-4 at 2^-150, though other members of the family underflow far more.
        Power.Fill(new Rng(1), floats, 0.08);
        Assert.InRange(floats.Count(x => x <= float.Epsilon), 1, 100);
    }

    [Fact]
    public void The_float_nearest_an_end_draws_at_that_end()
    {
        (double[] actual, double[] expected) = (new double[100], new double[100]);
        foreach ((float given, double end) in new[] { (0.99f, 0.99), (-0.99f, -0.99) })
        {
            Assert.Equal(Shifted.FromBits(12345, end), Shifted.FromBits(12345, given));
            Assert.Equal(Shifted.Sample(new Random(1), end), Shifted.Sample(new Random(1), given));
            Assert.Equal(Shifted.Instance(end).Quantile(0.3), Shifted.Instance(given).Quantile(0.3));
            Shifted.Fill(new Rng(1), expected, end);
            Shifted.Fill(new Rng(1), actual, given);
            Assert.Equal(expected, actual);
        }

        Assert.Equal(0.1f, Arguments.Checked(0.1, 0.1f, 0.9f, "p"));
        Assert.Equal(0.9f, Arguments.Checked(0.9, 0.1f, 0.9f, "p"));
    }

    [Theory]
    [InlineData(0.99000007f, -0.99, 0.99)]
    [InlineData(0.990000001, -0.99, 0.99)]
    [InlineData(50.000000001, 1, 50)]
    [InlineData(0, 1e-50, 1)]
    [InlineData(double.PositiveInfinity, 0, 1e300)]
    [InlineData(double.NaN, 0, 1)]
    public void No_other_argument_outside_the_range_passes(double value, double low, double high) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Arguments.Checked(value, low, high, "p"));

    // The mean cosine of Henyey and Greenstein's law is g. Its deviation is below 0.6, so 0.02 is ten standard errors.
    [Theory]
    [InlineData(0.99f)]
    [InlineData(0f)]
    [InlineData(-0.6f)]
    public void A_phase_function_in_floats_has_its_mean_and_allocates_nothing(float g)
    {
        (var rng, float[] cosines) = (new Rng(2), new float[100_000]);
        Assert.Equal(0, Draws.AllocatedBy(() =>
        {
            Phase.Fill(rng, cosines, g);
            cosines[0] = Phase.Sample(rng, g);
        }));
        Assert.Equal(g, cosines.Average(), 0.02);
        Assert.InRange(cosines.Max(Math.Abs), 0, 1);
    }

    [Sampler(Min = -1, Max = 1)]
    private static partial class Phase
    {
        [Density]
        private static float F(float c, [Between(-0.99, 0.99)] float g) => (1 - g * g) / MathF.Pow(1 + g * g - 2 * g * c, 1.5f);
    }

    [Sampler]
    private static partial class Shifted
    {
        [InverseCdf]
        private static double F(double u, [Between(-0.99, 0.99)] double shift) => u + shift;
    }

    [Sampler(Min = 0)]
    private static partial class Tiny
    {
        [Density]
        private static double F(double x) => Math.Exp(-x / 1e-50);
    }

    [Sampler, Envelope(typeof(StandardLaplace), Scale = 1e-50)]
    private static partial class TinyUnderEnvelope
    {
        [LogDensity]
        private static double F(double x) => -x * x / 2e-100;
    }

    [Sampler(Min = 0, Max = 1e-50)]
    private static partial class TinyByCdf
    {
        [Cdf]
        private static double F(double x) => x / 1e-50;
    }

    [Sampler]
    private static partial class TinyByInverse
    {
        [InverseCdf]
        private static double F(double u) => (u - 0.5) * 1e-50;
    }

    [Sampler]
    private static partial class HugeByInverse
    {
        [InverseCdf]
        private static double F(double u) => (u - 0.5) * 1e50;
    }

    [Sampler]
    private static partial class Scaled
    {
        [InverseCdf]
        private static double F(double u, [Between(1e-50, 1)] double scale) => (u - 0.5) * scale;
    }

    [Sampler(Min = 0, Max = 1)]
    private static partial class Power
    {
        [Density]
        private static double F(double x, [Between(0.03, 0.08)] double a) => Math.Pow(x, a - 1);
    }

    [Sampler, Component(0.1, typeof(Tiny)), Atom(0.9, 1.5)]
    private static partial class PartlyTiny;

    [Sampler, Component(0.1, typeof(StandardNormal), Scale = 1e50), Atom(0.9, 1.5)]
    private static partial class PartlyHuge;

    [Sampler, Component(0.1, typeof(StandardNormal)), Atom(0.9, 0)]
    private static partial class MostlyZero;

    [Sampler, Atom(1, 1e-50), Atom(1, 2e-50)]
    private static partial class TinyOutcomes;
}
