using SamplerGen.Compiler;

namespace SamplerGen.Generator.Declarations;

/// <summary>The signature of one of the members that a sampler gets.</summary>
/// <param name="Role">Which one.</param>
/// <param name="Name">Its name, which the kernel's member shares.</param>
/// <param name="Parameters">Empty for the property.</param>
internal sealed record GeneratedMember(MemberRole Role, string Name, EquatableArray<GeneratedParameter> Parameters)
{
    public const string FromBits = "FromBits";

    public bool IsProperty => Role == MemberRole.Instance;

    /// <summary>The members of a sampler whose values have a type, given as C# source.</summary>
    public static IEnumerable<GeneratedMember> For(string valueType)
    {
        GeneratedParameter rng = GeneratedParameter.Rng, random = GeneratedParameter.Random, span = GeneratedParameter.Span(valueType);
        yield return new(MemberRole.Sample, "Sample", new([rng]));
        yield return new(MemberRole.SampleFromRandom, "Sample", new([random]));
        yield return new(MemberRole.Fill, "Fill", new([rng, span]));
        yield return new(MemberRole.FillFromRandom, "Fill", new([random, span]));
        if (valueType == "double")
        {
            yield return new(MemberRole.FillFloats, "Fill", new([rng, GeneratedParameter.Span("float")]));
        }

        yield return new(MemberRole.FromBits, FromBits, new([GeneratedParameter.Bits]));
        yield return new(MemberRole.Instance, "Instance", new([]));
    }
}

internal enum MemberRole
{
    Sample,
    SampleFromRandom,
    Fill,
    FillFromRandom,
    FillFloats,
    FromBits,
    Instance,
}

/// <summary>A parameter of a generated member.</summary>
/// <param name="Type">Its type, as <c>SymbolDisplayFormat.FullyQualifiedFormat</c> writes it.</param>
/// <param name="Name">Its name.</param>
/// <param name="Description">Its doc comment.</param>
internal sealed record GeneratedParameter(string Type, string Name, string Description)
{
    public static readonly GeneratedParameter Rng = new("global::SamplerGen.Rng", "rng", "The source of random words.");
    public static readonly GeneratedParameter Random = new("global::System.Random", "random", "The source of random words.");
    public static readonly GeneratedParameter Bits = new("ulong", "bits", "Sixty-four uniformly random bits.");

    public static GeneratedParameter Span(string element) => new($"global::System.Span<{element}>", "to", "The span to fill.");
}
