using System.Reflection;

namespace SamplerGen.Tests.Samplers;

public class InliningTests
{
    // Inlined into a caller whose budget is spent, a pass calls each of its vector operators, and takes twice as long or more.
    [Fact]
    public void NoVectorPassCanBeInlined()
    {
        const BindingFlags All = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;
        var passes = typeof(Rng).Assembly.GetTypes().SelectMany(type => type.GetMethods(All | BindingFlags.DeclaredOnly))
            .Where(method => method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization)).ToList();

        Assert.NotEmpty(passes);
        Assert.All(passes, pass => Assert.True(
            pass.MethodImplementationFlags.HasFlag(MethodImplAttributes.NoInlining), $"{pass.DeclaringType}.{pass.Name}"));
    }
}
