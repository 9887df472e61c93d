using SamplerGen.Generator.Tests.Support;

namespace SamplerGen.Generator.Tests;

public class LargeDataTests
{
    [Fact]
    public async Task A_packed_table_holds_every_row()
    {
        const int Rows = 50_000;
        Build build = await Run("", "Method = SamplingMethod.GuideTable", Enumerable.Range(0, Rows).Select(i => $"{(long)i * i}.25"));
        Assert.Contains("PackedAttribute.Words", build.Files.Single().SourceText.ToString(), StringComparison.Ordinal);
        var sampler = (InvertibleDensitySampler<double>)Instance(build);
        Assert.DoesNotContain(Enumerable.Range(0, Rows), i => sampler.Quantile((i + 0.5) / Rows) != (long)i * i + 0.25);
        Assert.Equal(1.0 / Rows, sampler.Pdf(49.25), 1e-18);
    }

    // Together they are more than an assembly's string literals may hold.
    [Fact]
    public async Task Ten_thousand_long_labels_are_drawn_as_they_were_written()
    {
        string[] labels =
            [.. Enumerable.Range(0, 10_000).Select(i => $"a{i:D5} %0041|\\\"\u2028\n\0\U0001F600\u00E9 {new string('z', 880)}")];
        Build build = await Run("", "Method = SamplingMethod.GuideTable", labels.Select(label => $"\"{label.Replace("\"", "\"\"")}\""));
        var sampler = (InvertibleDensitySampler<string>)Instance(build);
        Assert.True(labels.SequenceEqual(labels.Select((_, i) => sampler.Quantile((i + 0.5) / labels.Length))));
    }

    [Fact]
    public async Task Long_outcomes_in_code_are_packed_up_to_a_limit()
    {
        string text = new('z', 20_000);
        string Declare(int count) => $$"""
            [Sampler] partial class S
            {
                [Weights] static int[] W => Enumerable.Repeat(1, {{count + 1}}).ToArray();
                [Outcomes] static string[] Texts => Enumerable.Repeat("{{text}}", {{count}}).Append("").ToArray();
            }
            """;
        Assert.Equal(["", text], (await Build.Run(Declare(1))).Draw<string>("S", 100).Distinct().Order());
        (await Build.Run(Declare(1601))).AssertOnly("SMP011", "W", "characters in all");
    }

    [Fact]
    public async Task Serial_numbers_and_codes_are_drawn_apart()
    {
        Build serials = await Run("", "", ["9007199254740992", "9007199254740993"]);
        Build codes = await Run(", AsText = true", "", ["007", "07", "7"]);
        Assert.Equal([9007199254740992, 9007199254740993], serials.Draw<long>("S", 100).Distinct().Order());
        Assert.Equal(["007", "07", "7"], codes.Draw<string>("S", 100).Distinct().Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Text_is_not_interpolated() =>
        (await Build.Run("[Sampler, Empirical(\"a.csv\", AsText = true, Interpolation = Interpolation.Linear)] partial class S;"))
            .AssertOnly("SMP001", "AsText = true", "Remove AsText or Interpolation");

    private static object Instance(Build build) => Sandbox.Load(build.Output).GetType("S").GetProperty("Instance").GetValue(null);

    private static async Task<Build> Run(string arguments, string options, IEnumerable<string> rows)
    {
        string source = $"[Sampler({options}), Empirical(\"data.csv\", Column = \"x\"{arguments})] partial class S;";
        Build build = await Build.Run(
            Sandbox.Compile(Sandbox.Usings + source), [new DataFile("data.csv", "x\n" + string.Join("\n", rows))]);
        Assert.Empty(build.Reported);
        return build;
    }
}
