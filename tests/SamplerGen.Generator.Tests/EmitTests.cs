using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using SamplerGen.Compiler;
using SamplerGen.Generator.Emit;
using SamplerGen.Generator.Tests.Support;

namespace SamplerGen.Generator.Tests;

public class EmitTests
{
    private const string Energy = """
        namespace Physics;

        /// <summary>Kinetic energy.</summary>
        [Sampler(Min = 0)]
        public partial class Energy
        {
            [Density]
            private static double Pdf(double x) => Math.Sqrt(x) * Math.Exp(-x);
        }
        """;

    /// <summary>The hash pins the solver's table too, so this is the test that a change of system or of method shows up in.</summary>
    [Fact]
    public async Task Solved()
    {
        string text = Text(await Build.Run(Energy));
        await Snapshot(Regex.Replace(text, @"( +)(0x[0-9A-F]{16}UL,\s)(\s*0x[0-9A-F]{16}UL,[ \n])*", words =>
            $"{words.Groups[1]}<{words.Value.Count(',')} words, SHA-256 {Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(words.Value.Replace("UL", ""))))[..16]}>\n"));
    }

    [Fact]
    public async Task The_doc_comment_lists_what_is_assumed()
    {
        string text = Text(
            await Build.Run("[Sampler(Min = 0)] partial class S { [Density] static double F(double x) => 1 / Math.Sqrt(x) / (1 + x); }"));
        Assert.Contains(
            "It assumes a fitted tail beyond the largest double and extrapolated mass at a pole or a 0/0.",
            Regex.Replace(text, @"\s+///\s+", " "),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Nested_and_unproven()
    {
        var solver = new CountingSolver((target, _) => CountingSolver.Fixed(target, new Finding(Rule.NotProven, "Not proven.")));
        await Snapshot(Text(await Build.Run(
            "partial class Outer<T> { [Sampler(Min = -1e-30, Max = 2.5)] partial record struct Inner { [Density] static double F(double x) => 1; } }",
            solver.Cache)));
    }

    [Fact]
    public async Task Failed() => await Snapshot(Text(await Build.Run("[Sampler] partial class S { [Density] static double F(double x) => (double)(decimal)(x < 1 && x > 0 ? x : 0); }")));

    [Fact]
    public async Task A_public_sampler_is_fully_documented_in_a_CLS_compliant_assembly() =>
        Assert.Empty((await Build.Run("[assembly: CLSCompliant(true)]\n" + Energy)).CompilerMessages);

    [Fact]
    public async Task The_text_is_the_same_in_a_culture_that_writes_numbers_differently()
    {
        const string Source = "[Sampler(Min = -1.5, Max = 1e20)] partial class S { [Density] static double F(double x) => 1; } [Sampler(Min = -1.5, Max = -2.5)] partial class T { }";
        string expected = Text(await Build.Run(Source, new CountingSolver().Cache));
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        odd.NumberFormat = new NumberFormatInfo { NegativeSign = "~", NumberDecimalSeparator = ",", NumberGroupSeparator = "_", PositiveSign = "#" };
        CultureInfo.CurrentCulture = odd;
        Assert.Equal(expected, Text(await Build.Run(Source, new CountingSolver().Cache)));
        Assert.DoesNotContain('\r', expected);
    }

    [Theory]
    [InlineData(0, "1")]
    [InlineData(0.9189385332046727, "2.50663")]
    [InlineData(-9.210340371976182, "0.0001")]
    [InlineData(23.025850929940457, "1e10")]
    [InlineData(1000, "1.97007e434")]
    [InlineData(-1000, "5.07596e-435")]
    [InlineData(-5e9, "exp(-5e9)")]
    public void A_normalising_constant_is_written_at_any_scale(double logarithm, string expected) => Assert.Equal(expected, Figures.Exponential(logarithm));

    private static string Text(Build build) => string.Concat(build.Files.Select(file => $"// {file.HintName}\n{file.SourceText}"));

    private static SettingsTask Snapshot(string text) => Verify(text).UseDirectory("Snapshots").DisableDiff();
}
