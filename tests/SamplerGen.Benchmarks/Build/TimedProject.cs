using System.Globalization;
using System.Text.RegularExpressions;
using SamplerGen.Testing;

namespace SamplerGen.Benchmarks.Build;

/// <summary>A project that uses the package, and is built again and again with new samplers.</summary>
internal sealed partial class TimedProject
{
    private readonly string _folder;
    private int _variant;

    public TimedProject(PackageFeed feed)
    {
        _folder = feed.CreateProject("Timed", $"""
            <PropertyGroup><OutputType>Exe</OutputType></PropertyGroup>
            <ItemGroup><Reference Include="{typeof(MathNet.Numerics.SpecialFunctions).Assembly.Location}" /></ItemGroup>
            """);
        Command.Dotnet(_folder, ["restore"]).OutputOrThrow();
    }

    /// <summary>
    /// The seconds that a build spends in the C# compiler, generator and analyzer included. The rest of
    /// <c>dotnet build</c> does not depend on the samplers, and would only add its noise.
    /// </summary>
    /// <param name="cases">The project's samplers.</param>
    /// <param name="warm">Whether to use the compiler server, or a new compiler process.</param>
    public double Seconds(IEnumerable<BuildCase> cases, bool warm)
    {
        Match time = CompilerTime().Match(Build(cases, "return;", warm));
        return time.Success
            ? int.Parse(time.Groups[1].Value, CultureInfo.InvariantCulture) / 1000.0
            : throw new InvalidOperationException("The build's performance summary has no time for the Csc task.");
    }

    public int[] TableBytes(IReadOnlyList<BuildCase> cases)
    {
        Build(cases, string.Concat(cases.Select((_, i) => $"Console.WriteLine(Sampler{i}.Instance.Info.TableBytes);\n")), warm: true);
        string printed = Command.Dotnet(_folder, ["out/Timed.dll"]).OutputOrThrow();
        return [.. printed.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => int.Parse(line, CultureInfo.InvariantCulture))];
    }

    [GeneratedRegex(@"(\d+) ms\s+Csc\s")]
    private static partial Regex CompilerTime();

    private string Build(IEnumerable<BuildCase> cases, string statements, bool warm)
    {
        IEnumerable<string> declarations = cases.Select((each, i) => each.Declare($"Sampler{i}", ++_variant));
        File.WriteAllText(Path.Combine(_folder, "Program.cs"), $"using SamplerGen;\n{statements}\n{string.Concat(declarations)}");
        Command build = Command.Dotnet(_folder, ["build", "-c", "Release", "-o", "out", "--no-restore", "-clp:PerformanceSummary", $"-p:UseSharedCompilation={warm}"]);
        return cases.Select(each => each.Error).OfType<string>().FirstOrDefault() is not string error ? build.OutputOrThrow()
            : build.Output.Contains($"error {error}", StringComparison.Ordinal) ? build.Output
            : throw new InvalidOperationException($"The build should have given {error}.\n{build.Output}");
    }
}
