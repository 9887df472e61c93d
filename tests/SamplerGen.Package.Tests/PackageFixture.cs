using SamplerGen.Testing;

namespace SamplerGen.Package.Tests;

/// <summary>Packs once, and builds the consumer once, for all the tests.</summary>
public sealed class PackageFixture : IDisposable
{
    // The settings most likely to trip generated code. Unsafe code stays off, as it is by default.
    private const string Strict = """
        <PropertyGroup>
          <OutputType>Exe</OutputType>
          <CheckForOverflowUnderflow>true</CheckForOverflowUnderflow>
          <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
          <WarningLevel>9999</WarningLevel>
        </PropertyGroup>
        """;

    private readonly PackageFeed _feed = new();
    private readonly Lazy<string> _consumer;

    public PackageFixture() => _consumer = new(() =>
    {
        string source = File.ReadAllText(Path.Combine(PackageFeed.RepositoryRoot, "tests/SamplerGen.Package.Tests/Consumer/Program.cs"));
        (string folder, Command build) = Build("Consumer", source);
        build.OutputOrThrow();
        return folder;
    });

    public string PackagePath => _feed.PackagePath;

    /// <summary>What the consumer prints, by the first word of each line.</summary>
    public Dictionary<string, string> RunConsumer(params string[] variables) =>
        Command.Dotnet(_consumer.Value, ["out/Consumer.dll"], variables).OutputOrThrow()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => line.Split(' ', 2))
            .ToDictionary(parts => parts[0], parts => parts[1]);

    public void Dispose() => _feed.Dispose();

    internal (string Folder, Command Build) Build(string name, string program)
    {
        string folder = _feed.CreateProject(name, Strict);
        File.WriteAllText(Path.Combine(folder, "Program.cs"), program);
        return (folder, Command.Dotnet(folder, ["build", "-c", "Debug", "-o", "out", "-clp:NoSummary"]));
    }
}
