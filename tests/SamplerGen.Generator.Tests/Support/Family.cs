using System.Reflection;

namespace SamplerGen.Generator.Tests.Support;

/// <summary>A family named S, compiled in memory with no diagnostic.</summary>
internal sealed record Family(Build Build, Assembly Assembly)
{
    public const string Usings = "using MathNet.Numerics.Distributions; using Special = MathNet.Numerics.SpecialFunctions;\n";

    public object Kernel => Assembly.GetTypes().Single(type => type.Name.EndsWith("__Tables", StringComparison.Ordinal))
        .GetField("Kernel", BindingFlags.Static | BindingFlags.NonPublic).GetValue(null);

    public static async Task<Family> Of(string settings, string members, string allowed = null)
    {
        Build build = await Build.Run($"{Usings}[Sampler({settings})] partial class S {{ {members} }}");
        Assert.All(build.Reported, reported => Assert.True(reported.Id == allowed, reported.ToString()));

        // Math.NET is built for an older .NET, which gives CS1701.
        Assert.DoesNotContain(build.CompilerMessages, message => !message.Contains("CS1701", StringComparison.Ordinal));
        return new Family(build, Sandbox.Load(build.Output));
    }

    /// <summary>Each argument is converted to the type of its parameter.</summary>
    public T Call<T>(string name, params double[] arguments)
    {
        MethodInfo method = Assembly.GetType("S").GetMethod(name, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic);
        object[] given = [.. method.GetParameters().Select((each, i) => Convert.ChangeType(arguments[i], each.ParameterType, null))];
        return (T)method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, given, null);
    }
}
