using Microsoft.CodeAnalysis.CSharp;
using SamplerGen.Compiler;

namespace SamplerGen.Generator.Declarations;

/// <summary>The signature of one of the members that a sampler gets.</summary>
/// <param name="Role">Which one.</param>
/// <param name="Name">Its name, which the kernel's member shares.</param>
/// <param name="Parameters">Empty for the property. A family's arguments come last, and make that a method.</param>
internal sealed record GeneratedMember(MemberRole Role, string Name, EquatableArray<GeneratedParameter> Parameters)
{
    public const string FromBits = "FromBits";

    public bool IsProperty => Parameters.Count == 0;

    /// <summary>Whether it takes an argument for each value. A sampler may have such a <c>Fill</c> of its own, which then stays.</summary>
    public bool TakesSpans => Parameters.Any(parameter => parameter is { IsArgument: true, Type: not ("double" or "int" or "long") });

    /// <summary>The members of a sampler.</summary>
    public static IEnumerable<GeneratedMember> For(Drawn values, GeneratedParameter[] arguments)
    {
        GeneratedParameter rng = GeneratedParameter.Rng, random = GeneratedParameter.Random, span = GeneratedParameter.Span(values.Name);
        yield return new(MemberRole.Sample, "Sample", new([rng, .. arguments]));
        yield return new(MemberRole.SampleFromRandom, "Sample", new([random, .. arguments]));
        GeneratedParameter[][] forms = arguments.Length == 0 ? [arguments] : [arguments, [.. arguments.Select(each => each.ForEachValue)]];
        foreach (GeneratedParameter[] given in forms)
        {
            yield return new(MemberRole.Fill, "Fill", new([rng, span, .. given]));
            yield return new(MemberRole.FillFromRandom, "Fill", new([random, span, .. given]));
            if (values.Kind == ValueKind.Real)
            {
                yield return new(MemberRole.FillFloats, "Fill", new([rng, GeneratedParameter.Span("float"), .. given]));
            }

            if (values.IsNarrowed)
            {
                yield return new(MemberRole.FillFromRandom, "Fill", new([random, GeneratedParameter.Span("float"), .. given]));
            }
        }

        yield return new(MemberRole.FromBits, FromBits, new([GeneratedParameter.Bits, .. arguments]));
        yield return new(MemberRole.Instance, "Instance", new(arguments));
    }

    public bool Hides(GeneratedMember inherited) =>
        Name == inherited.Name && (IsProperty || inherited.IsProperty || Parameters.Select(each => each.Type).SequenceEqual(inherited.Parameters.Select(each => each.Type)));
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

    /// <summary>Whether it is one of a family's [Between] parameters.</summary>
    public bool IsArgument { get; private init; }

    /// <summary>The name as C# source.</summary>
    public string Identifier => SyntaxFacts.GetKeywordKind(Name) == SyntaxKind.None ? Name : "@" + Name;

    /// <summary>The same argument as a span.</summary>
    public GeneratedParameter ForEachValue =>
        this with { Type = $"global::System.ReadOnlySpan<{Type}>", Description = $"{Description} One for each value, or a single one for all." };

    public static GeneratedParameter Span(string element) => new($"global::System.Span<{element}>", "to", "The span to fill.");

    public static GeneratedParameter Argument(string type, string name, string description) => new(type, name, description) { IsArgument = true };
}
