using Microsoft.CodeAnalysis;
using SamplerGen.Compiler;

namespace SamplerGen.Generator.Declarations;

/// <summary>Finds the one member that states a sampler's distribution.</summary>
internal static class TargetReader
{
    /// <summary>Reads the whole target: its law, range, method and aids.</summary>
    public static DeclaredTarget Read(INamedTypeSymbol type, AttributeData attribute, Compilation compilation, CancellationToken cancellation)
    {
        var options = SamplerOptions.Read(attribute, Values(type), cancellation);
        (Target target, Mark mark, Origin origin) = ReadLaw(type, options, compilation, cancellation);
        var origins = new Dictionary<Site, Origin> { [Site.Target] = origin, [Site.Method] = new(options.MethodLocation) };
        var aids = new AidReader(type, options, origins, compilation, cancellation);
        return new DeclaredTarget(target with { Method = options.Method, Envelope = aids.ReadEnvelope(), Squeeze = aids.ReadSqueeze() }, mark.Symbol, origins);
    }

    /// <summary>Reads the law and the range alone, which is all that another sampler needs of this one.</summary>
    public static Target ReadDistribution(INamedTypeSymbol type, AttributeData attribute, Compilation compilation, CancellationToken cancellation) =>
        ReadLaw(type, SamplerOptions.Read(attribute, Values(type), cancellation), compilation, cancellation).Target;

    /// <inheritdoc cref="TargetKind.Values"/>
    public static ValueKind Values(INamedTypeSymbol type) => Marks(type).FirstOrDefault() is Mark mark ? TargetKind.Of(mark)!.Values(mark) : ValueKind.Real;

    /// <summary>The error for a type that lacks <c>[Sampler]</c>, if it states a target or an aid.</summary>
    public static Problem? FindStray(INamedTypeSymbol type) => Mark.All(type)
        .Where(mark => TargetKind.Of(mark) is not null || AidReader.IsAid(mark))
        .Select(mark => new Problem(
            Rule.MalformedDeclaration,
            $"{mark} has no effect, because '{type.Name}' is not a sampler. Mark the type with [Sampler] and make it partial.",
            mark.Attribute.GetLocation()))
        .FirstOrDefault();

    private static (Target Target, Mark Mark, Origin Origin) ReadLaw(INamedTypeSymbol type, SamplerOptions options, Compilation compilation, CancellationToken cancellation)
    {
        Mark mark = Marks(type).ToArray() switch
        {
            [] => throw ProblemException.Malformed(
                $"The sampler '{type.Name}' has no target. Mark a method 'static double F(double x)' with [Density] or [LogDensity], " +
                "or 'static double P(int k)' with [Pmf] or [LogPmf].",
                type.Locations[0]),
            [var only] => only,
            [var first, var second, ..] => throw ProblemException.Malformed(
                $"The sampler '{type.Name}' has two targets: {first} and {second}. Keep one, or give each a sampler of its own.",
                second.Attribute.GetLocation()),
        };
        bool hasEnvelope = Mark.All(type).Any(other => other.Attribute.Is(KnownAttributes.Envelope));
        (Law law, Origin origin) = TargetKind.Of(mark)!.Read(mark, options, hasEnvelope, compilation, cancellation);
        return (new Target(law, options.Min, options.Max), mark, origin);
    }

    private static IEnumerable<Mark> Marks(INamedTypeSymbol type) => Mark.All(type).Where(mark => TargetKind.Of(mark) is not null);
}
