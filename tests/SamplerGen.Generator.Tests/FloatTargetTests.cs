using SamplerGen.Generator.Tests.Support;

namespace SamplerGen.Generator.Tests;

public class FloatTargetTests
{
    private const string Opaque = "static float Unit = 1; [Envelope] static float H(float x) => 1.01f;";

    // Each mean is from the law's formula. The allowance is six standard errors for a deviation of 1: a false alarm once in 1e8 runs.
    [Theory]
    [InlineData("Min = -1, Max = 1", "[Density] static float F(float c) => 0.75f / MathF.Pow(1.25f - c, 1.5f);", "", 0.5)]
    [InlineData("Min = 0", "[LogDensity] static double F(float x) => -2 * x;", "", 0.5)]
    [InlineData("Min = 0.1f, Max = 0.9f, Method = SamplingMethod.Inversion", "[Density] static float F(float x) => 1;", "", 0.5)]
    [InlineData("Min = 0, Max = 1", "[Cdf] static float F(float x) => x * x;", "", 2.0 / 3)]
    [InlineData("", "[InverseCdf] static float F(float u) => -MathF.Log(1 - u);", "", 1)]
    [InlineData("", "[InverseCdf] static float F(double u) => (float)Math.Sqrt(u);", "", 2.0 / 3)]
    [InlineData("", "[InverseCdf] static float F(float u, [Between(1e-6f, 0.2f)] float a) => (MathF.Pow(1 - u, -a) - 1) / a;", ", 1e-6", 1)]
    [InlineData("Min = 0, Max = MathF.PI", "[Density] static float F(float t) => MathF.Sin(t);", "", Math.PI / 2)]
    [InlineData("Min = 0, Max = MathF.PI / 2", "[LogDensity] static float F(float t) => MathF.Log(MathF.Cos(t));", "", Math.PI / 2 - 1)]
    [InlineData("Min = -0.1f, Max = 0.1f", "[Density] static float F(float x) => MathF.Sqrt(0.01f - x * x);", "", 0)]
    [InlineData("Min = 0, Max = 1", "[Density] static float F(float x, [Between(1, 1.2)] float a) => MathF.Pow(x, a);", ", 1.2f", 0.6875)]
    [InlineData("Min = 0, Max = 1", "[Density] static float F(float x) => Unit * x;" + Opaque, "", 2.0 / 3)]
    [InlineData(
        "Min = 0, Max = 1", "[Density] static float F(float x, [Between(0.5, 1)] float a) => a * Unit * x;" + Opaque, ", 1", 2.0 / 3)]
    [InlineData(
        "Min = 0, Max = 1",
        "[Density] static float F(float x) => x; [Envelope] static float H(float x) => 1; [Squeeze] static float L(float x) => x * x;",
        "",
        2.0 / 3)]
    public async Task Every_member_of_a_target_in_floats_gives_the_same_floats(string range, string members, string arguments, double mean)
    {
        Build build = await Build.Run($$"""
            [Sampler({{range}})] static partial class S { {{members}} }
            static class User
            {
                public static double[][] Draw(int n)
                {
                    (Rng rng, Rng words, float[] floats, float[] others) = (new(1), new(1), new float[n], new float[n]);
                    (double[] doubles, double[] fromInstance) = (new double[n], new double[n]);
                    float[] loop = [.. Enumerable.Range(0, n).Select(_ => S.Sample(rng{{arguments}}))];
                    float[] bits = [.. Enumerable.Range(0, n).Select(_ => S.FromBits(words.NextUInt64(){{arguments}}))];
                    S.Fill(new Rng(1), floats{{arguments}});
                    S.Fill((Random)new Rng(1), others{{arguments}});
                    S.Fill(new Rng(1), doubles{{arguments}});
                    S.Instance{{(arguments.Length == 0 ? "" : $"({arguments[2..]})")}}.Fill(new Rng(1), fromInstance);
                    float[][] narrow = [loop, bits, floats, others];
                    return [doubles, fromInstance, .. narrow.Select(each => Array.ConvertAll(each, x => (double)x))];
                }
            }
            """);
        Assert.Equal(members.Contains("Unit", StringComparison.Ordinal) ? ["SMP101"] : [], build.Reported.Select(each => each.Id));
        var draws = (double[][])Sandbox.Load(build.Output).GetType("User").GetMethod("Draw").Invoke(null, [40_000]);
        Assert.All(draws, each => Assert.True(each.SequenceEqual(draws[0])));
        Assert.Equal(mean, draws[0].Average(), 0.03);

        // In floats, the inverse CDF with a = 1e-6 has about a hundred values.
        Assert.InRange(draws[0].Distinct().Count(), 39_000, 40_000);
    }

    [Fact]
    public async Task A_float_result_alone_changes_no_type()
    {
        Build build = await Build.Run("""
            [Sampler(Min = 0, Max = 1)] partial class Real { [Density] static float F(double x) => (float)x; }
            [Sampler(Min = 0, Max = 3)] partial class Whole { [Pmf] static float P(int k) => k / 4f; }
            """);
        Assert.Empty(build.Reported);
        Assert.Contains(build.Draw<double>("Real", 10), x => x != (float)x);
        Assert.Equal(14.0 / 6, build.Draw<int>("Whole", 40_000).Average(), 0.03);
    }

    [Fact]
    public async Task A_density_that_is_negative_farther_than_rounding_from_an_end_is_refused()
    {
        Build build = await Build.Run(
            "[Sampler(Min = 0, Max = 3.1416f)] partial class S { [Density] static float F(float t) => MathF.Sin(t); }");
        build.AssertOnly("SMP003", "F", "negative");
    }

    [Fact]
    public async Task A_target_in_floats_is_a_component_in_another_assembly()
    {
        Build library = await Build.Run(
            "[Sampler(Min = 0, Max = 1)] public partial class Ramp { [Density] static float F(float x) => x; }");
        using var image = new MemoryStream();
        Assert.True(library.Output.WithAssemblyName("Library").Emit(image).Success);
        Build build = await Build.Run(Sandbox.Compile(Sandbox.Usings + "[Sampler, Component(1, typeof(Ramp)), Atom(1, 2)] partial class S;")
            .AddReferences(Microsoft.CodeAnalysis.MetadataReference.CreateFromImage(image.ToArray())));
        Assert.Empty(build.Reported);
        Assert.Equal(4.0 / 3, build.Draw<double>("S", 40_000).Average(), 0.03);
    }
}
