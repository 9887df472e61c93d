using Microsoft.CodeAnalysis;
using SamplerGen.Compiler;
using SamplerGen.Compiler.Ir;
using SamplerGen.Generator.Emit;
using LoweredFunction = SamplerGen.Generator.Lowering.LoweredFunction;
using Lowerer = SamplerGen.Generator.Lowering.Lowerer;

namespace SamplerGen.Generator.Declarations;

/// <summary>Reads a sampler's envelope and squeeze, and adds their syntax to its origins.</summary>
internal sealed class AidReader(INamedTypeSymbol type, SamplerOptions options, Dictionary<Site, Origin> origins, Compilation compilation, CancellationToken cancellation)
{
    private const string Example = "[Envelope(typeof(StandardCauchy), Scale = 2)]";

    public static bool IsAid(Mark mark) => mark.Attribute.Is(KnownAttributes.Envelope) || mark.Attribute.Is(KnownAttributes.Squeeze);

    public Envelope? ReadEnvelope()
    {
        if (Only(KnownAttributes.Envelope, "envelopes") is not Mark mark)
        {
            return null;
        }

        var arguments = new AttributeArguments(mark.Attribute, cancellation);
        return mark.Symbol is ITypeSymbol ? ReadProposal(mark.Attribute, arguments)
            : arguments.Syntax is [var first, ..] ? throw ProblemException.Malformed(
                $"{mark} takes no arguments, because the method itself is the envelope. Remove them, or move the attribute to the type to name a proposal.",
                first.GetLocation())
            : new FunctionEnvelope(ReadFunction(mark, Site.Envelope));
    }

    public Formula? ReadSqueeze() => Only(KnownAttributes.Squeeze, "squeezes") is Mark mark ? ReadFunction(mark, Site.Squeeze) : null;

    private static double? Positive(AttributeArguments arguments, string name, string otherwise) => arguments.Number(name) switch
    {
        double value and not (> 0 and <= double.MaxValue) => throw ProblemException.Malformed(
            $"{name} is {Figures.Exact(value)}. Give it a positive, finite number, or leave it out {otherwise}.",
            arguments.Locate(name)),
        var value => value,
    };

    private Mark? Only(string attribute, string plural) => Mark.All(type).Where(mark => mark.Attribute.Is(attribute)).ToArray() switch
    {
        [var first, var second, ..] => throw ProblemException.Malformed(
            $"The sampler '{type.Name}' has two {plural}: {first} and {second}. Keep one.",
            second.Attribute.GetLocation()),
        var marks => marks.FirstOrDefault(),
    };

    private Formula ReadFunction(Mark mark, Site site)
    {
        LoweredFunction lowered = Lowerer.Lower(mark.RequireRealFunction(), options.Reals.From, options.Reals.To, compilation, cancellation);
        origins[site] = new Origin(mark.Symbol.Locations[0], lowered.FaultLocations);
        return lowered.Formula;
    }

    private ProposalEnvelope ReadProposal(AttributeData attribute, AttributeArguments arguments)
    {
        if (arguments.Syntax is not [{ NameEquals: null } named, ..])
        {
            throw ProblemException.Malformed(
                $"On a type, [Envelope] must name a proposal, as in {Example}. Name one, or move the attribute to a method 'static double H(double x)'.",
                attribute.GetLocation());
        }

        arguments.RequireConstants(positional: 1, $"This argument of [Envelope] cannot be read. Give Location, Scale or Bound a constant, as in {Example}.");
        double location = arguments.Number("Location") ?? 0;
        if (!(Math.Abs(location) <= double.MaxValue))
        {
            throw ProblemException.Malformed($"Location is {Figures.Exact(location)}. Give it a finite number, or leave it out for 0.", arguments.Locate("Location"));
        }

        double scale = Positive(arguments, "Scale", "for 1") ?? 1;
        double? bound = Positive(arguments, "Bound", "to have the best one computed");
        (string name, Target proposal) = ProposalReader.Read(type, attribute, named.GetLocation(), compilation, cancellation);
        origins[Site.Envelope] = new Origin(attribute.GetLocation());
        origins[Site.Bound] = new Origin(arguments.Locate("Bound"));
        return new ProposalEnvelope(name, proposal, location, scale, bound);
    }
}
