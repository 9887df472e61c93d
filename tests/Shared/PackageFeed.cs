namespace SamplerGen.Testing;

/// <summary>The package, packed from this checkout into a temporary folder, and projects that use it as a user's would.</summary>
internal sealed class PackageFeed : IDisposable
{
    private readonly DirectoryInfo _work = Directory.CreateTempSubdirectory("samplergen-");

    public PackageFeed()
    {
        try
        {
            PackagePath = Pack();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public static string RepositoryRoot { get; } = FindRoot();

    public string PackagePath { get; }

    /// <summary>Makes an empty project that references the package, and returns its folder.</summary>
    /// <param name="name">The name of the project and of its assembly.</param>
    /// <param name="settings">Further elements of the project file.</param>
    public string CreateProject(string name, string settings)
    {
        string folder = _work.CreateSubdirectory(name).FullName;

        // NuGet never unpacks a version twice, so the usual packages folder could serve an earlier build of this one.
        File.WriteAllText(Path.Combine(folder, name + ".csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <UseAppHost>false</UseAppHost>
                <NuGetAudit>false</NuGetAudit>
                <RestoreSources>../feed</RestoreSources>
                <RestorePackagesPath>../packages</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="SamplerGen" Version="*-*" />
              </ItemGroup>
              {settings}
            </Project>
            """);
        return folder;
    }

    public void Dispose() => _work.Delete(recursive: true);

    private static string FindRoot()
    {
        DirectoryInfo? folder = new(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "SamplerGen.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InvalidOperationException($"No folder above {AppContext.BaseDirectory} holds SamplerGen.sln.");
    }

    private static void CopyFiles(DirectoryInfo from, DirectoryInfo to, Func<string, bool> wantsFolder)
    {
        foreach (FileInfo file in from.EnumerateFiles())
        {
            file.CopyTo(Path.Combine(to.FullName, file.Name));
        }

        foreach (DirectoryInfo folder in from.EnumerateDirectories().Where(folder => wantsFolder(folder.Name)))
        {
            CopyFiles(folder, to.CreateSubdirectory(folder.Name), name => name is not ("bin" or "obj"));
        }
    }

    // Packing a copy cannot race with a build of the checkout, nor lean on what such a build left behind.
    private string Pack()
    {
        DirectoryInfo copy = _work.CreateSubdirectory("source");
        string feed = _work.CreateSubdirectory("feed").FullName;
        CopyFiles(new DirectoryInfo(RepositoryRoot), copy, name => name is "src" or "generators" or "analyzers" or "build");
        Command.Dotnet(copy.FullName, ["pack", "src/SamplerGen", "-c", "Release", "-o", feed, "-p:RunAnalyzers=false"]).OutputOrThrow();
        return Directory.GetFiles(feed, "*.nupkg").Single();
    }
}
