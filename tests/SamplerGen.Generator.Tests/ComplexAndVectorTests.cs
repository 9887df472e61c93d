using System.Reflection;
using SamplerGen.Generator.Tests.Support;

namespace SamplerGen.Generator.Tests;

public class ComplexAndVectorTests
{
    private const string Usings = "using System.Numerics; ";

    public static TheoryData<double, double, string> Densities => new()
    {
        {
            0.3, 2, """
            static Complex BreitWigner(double s, double mass, double width) => mass * width / new Complex(mass * mass - s, -mass * width);
            [Density] public static double F(double m)
            {
                Complex amplitude = BreitWigner(m * m, 0.775, 0.149)
                    + Complex.FromPolarCoordinates(0.4, 1.7) * BreitWigner(m * m, 0.783, 0.0085);
                return amplitude.Magnitude * amplitude.Magnitude;
            }
            """
        },
        {
            0.6, 1.4, """
            static Complex Momentum(double s, double mass) => Complex.Sqrt(1 - 4 * mass * mass / s);
            [Density] public static double F(double m)
            {
                Complex flatte = 1 / (0.96 - m * m - Complex.ImaginaryOne * (0.2 * Momentum(m * m, 0.14) + 0.8 * Momentum(m * m, 0.494)));
                return (flatte * Complex.Conjugate(flatte)).Real;
            }
            """
        },
        {
            -3, 4, """
            [Density] public static double F(double x) =>
                Math.Pow(Enumerable.Range(0, 4).Aggregate(Complex.Zero, (sum, n) => sum + Complex.Exp(new Complex(0, n * x))).Magnitude, 2);
            """
        },
        {
            0, 1, """
            [Density] public static double F(double c)
            {
                Complex n = new(0.2, 3.4), inside = Complex.Sqrt(n * n - (1 - c * c));
                return Math.Pow(Complex.Abs((c - inside) / (c + inside)), 2);
            }
            """
        },
        {
            0, 1.5, """
            static readonly Vector3 View = Vector3.Normalize(new Vector3(0.4f, 0.2f, 1));
            [Density] public static float F(float theta)
            {
                Vector3 half = Vector3.Normalize(View + new Vector3(MathF.Sin(theta), 0, MathF.Cos(theta)));
                float cos = MathF.Max(Vector3.Dot(half, Vector3.UnitZ), 0), a2 = 0.09f, d = cos * cos * (a2 - 1) + 1;
                return a2 / (MathF.PI * d * d) * cos * MathF.Sin(theta);
            }
            """
        },
        {
            0, 1, """
            [Density] public static float F(float c)
            {
                Vector3 h = Vector3.Normalize(new Vector3(MathF.Sqrt(1 - c * c), 0, c));
                float e = (h.X * h.X + h.Y * h.Y) / 0.04f + h.Z * h.Z;
                return h.Z / (MathF.PI * 0.04f * e * e);
            }
            """
        },
    };

    [Fact]
    public void Formulas_agree_with_compiled_code()
    {
        string program = Sandbox.Resource("ComplexAndVectors.cs");
        AssertNone([.. Agreement.Disagreements(program), .. SdkCompiler.Run(Agreement.Disagreements, program)]);
    }

    /// <summary>Numbers on the axes have a zero part, whose sign picks the side of the cut.</summary>
    [Fact]
    public void The_sign_of_a_zero_part_is_that_of_compiled_code()
    {
        string[] numbers =
            ["(Complex)(x + 0.1)", "-(Complex)(1.1 - x)", "new Complex(0, x - 2.1)", "(Complex)(-2)", "Complex.ImaginaryOne", "(x - 0.6)"];
        IEnumerable<string> phases =
            from a in numbers
            from b in numbers
            from op in "+-*/"
            select $"((Complex)({a} {op} {b})).Phase";
        string methods = string.Concat(phases.Select((phase, i) => $"public static double F{i}(double x) => {phase};"));
        AssertNone(Agreement.Disagreements(Usings + $"public static class Densities {{ {methods} }}"));
    }

    /// <summary>Each moment may be five standard errors out: a false alarm on under one seed in 100,000, for all twelve.</summary>
    [Theory]
    [MemberData(nameof(Densities))]
    public async Task A_density_is_proven_and_has_the_moments_of_its_compiled_code(double min, double max, string members)
    {
        const int Draws = 200_000, Steps = 20_000;
        string range = FormattableString.Invariant($"Min = {min}, Max = {max}");
        Build build = await Build.Run(Usings + $"[Sampler({range})] partial class S {{ {members} }}");
        Assert.Empty(build.Reported);

        Type sampler = Sandbox.Load(build.Output).GetType("S");
        object instance = sampler.GetProperty("Instance").GetValue(null);
        Assert.True(((SamplerInfo)instance.GetType().GetProperty("Info").GetValue(instance)).IsProven);
        var values = new double[Draws];
        ((ISampler<double>)instance).Fill(new Rng(1), values);

        MethodInfo density = sampler.GetMethod("F");
        double[] points = [.. Enumerable.Range(0, Steps).Select(i => min + (max - min) * (i + 0.5) / Steps)];
        bool isFloat = density.ReturnType == typeof(float);
        double[] weights = [.. points.Select(x => isFloat ? (float)density.Invoke(null, [(float)x]) : (double)density.Invoke(null, [x]))];
        foreach (int order in new[] { 1, 2 })
        {
            double error = Math.Sqrt((Moment(2 * order) - Moment(order) * Moment(order)) / Draws);
            Assert.InRange(values.Average(x => Math.Pow(x, order)), Moment(order) - 5 * error, Moment(order) + 5 * error);
        }

        double Moment(int order) => points.Zip(weights, (x, weight) => Math.Pow(x, order) * weight).Sum() / weights.Sum();
    }

    [Theory]
    [InlineData("Complex.Asin(x).Real", "Complex.Asin(x)", "'Complex.Asin' is not among the members of Complex")]
    [InlineData("(Complex.Infinity * x).Real", "Complex.Infinity * x", "infinite or NaN part")]
    [InlineData("Vector3.Transform(Vector3.One, Matrix4x4.Identity).X", "Matrix4x4.Identity", "Vector2 or Vector3")]
    [InlineData("new Vector3(new float[3]).X", "new Vector3(new float[3])", "'new Vector3'")]
    [InlineData("new Vector4(1).X", "new Vector4(1)", "Vector2 or Vector3")]
    [InlineData("Vector2.One.GetHashCode()", "Vector2.One.GetHashCode()", "'Vector2.GetHashCode'")]
    public async Task Any_other_member_is_named(string density, string underlined, string mentions) =>
        (await Build.Run(Usings + $"[Sampler] partial class S {{ [Density] static double F(double x) => {density}; }}"))
            .AssertOnly("SMP002", underlined, mentions);

    private static void AssertNone(string[] disagreements) => Assert.True(disagreements.Length == 0, string.Join("\n", disagreements));
}
