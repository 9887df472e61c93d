using SamplerGen.Compiler;

namespace SamplerGen.Generator.Declarations;

/// <summary>The signature of one of the members that every sampler gets.</summary>
/// <param name="Name">Its name, which the kernel's member shares.</param>
/// <param name="Type">The type that it returns.</param>
/// <param name="Parameters">Empty for the property.</param>
internal sealed record GeneratedMember(string Name, string Type, EquatableArray<GeneratedParameter> Parameters)
{
    public static readonly GeneratedMember Sample = new("Sample", "double", new([GeneratedParameter.Rng]));
    public static readonly GeneratedMember SampleFromRandom = new("Sample", "double", new([GeneratedParameter.Random]));
    public static readonly GeneratedMember Fill = new("Fill", "void", new([GeneratedParameter.Rng, GeneratedParameter.Doubles]));
    public static readonly GeneratedMember FillFromRandom = new("Fill", "void", new([GeneratedParameter.Random, GeneratedParameter.Doubles]));
    public static readonly GeneratedMember FillFloats = new("Fill", "void", new([GeneratedParameter.Rng, GeneratedParameter.Floats]));
    public static readonly GeneratedMember FromBits = new("FromBits", "double", new([GeneratedParameter.Bits]));
    public static readonly GeneratedMember Instance = new("Instance", "global::SamplerGen.DensitySampler<double>", new([]));

    public static IReadOnlyList<GeneratedMember> All { get; } = [Sample, SampleFromRandom, Fill, FillFromRandom, FillFloats, FromBits, Instance];

    public bool IsProperty => Parameters.Count == 0;
}

/// <summary>A parameter of a generated member.</summary>
/// <param name="Type">Its type, as <c>SymbolDisplayFormat.FullyQualifiedFormat</c> writes it.</param>
/// <param name="Name">Its name.</param>
/// <param name="Description">Its doc comment.</param>
internal sealed record GeneratedParameter(string Type, string Name, string Description)
{
    public static readonly GeneratedParameter Rng = new("global::SamplerGen.Rng", "rng", "The source of random words.");
    public static readonly GeneratedParameter Random = new("global::System.Random", "random", "The source of random words.");
    public static readonly GeneratedParameter Doubles = new("global::System.Span<double>", "to", "The span to fill.");
    public static readonly GeneratedParameter Floats = new("global::System.Span<float>", "to", "The span to fill.");
    public static readonly GeneratedParameter Bits = new("ulong", "bits", "Sixty-four uniformly random bits.");
}
