using Microsoft.CodeAnalysis;
using SamplerGen.Compiler;
using SamplerGen.Compiler.Descriptions;
using SamplerGen.Generator.Emit;

namespace SamplerGen.Generator.Declarations;

/// <summary>Reads the distribution of the sampler that an envelope names: from its declaration in this project, or else from its description.</summary>
internal static class ProposalReader
{
    private const int NamesShown = 6;

    /// <summary>Every error is put on the argument that names the proposal.</summary>
    public static (string Name, Target Distribution) Read(
        INamedTypeSymbol user, AttributeData envelope, Location argument, Compilation compilation, CancellationToken cancellation)
    {
        ITypeSymbol? named = Named(envelope);
        if (named is not INamedTypeSymbol type || type.OriginalDefinition.FindAttribute(KnownAttributes.Sampler) is not AttributeData sampler)
        {
            string subject = named is null or IErrorTypeSymbol ? "This argument names no type, so it" : $"'{named.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)}'";
            throw ProblemException.Malformed($"{subject} is not a sampler. Name a type marked [Sampler], as in typeof(StandardCauchy).", argument);
        }

        if (type.IsUnboundGenericType)
        {
            throw ProblemException.Malformed($"The proposal '{type.Name}' is an open generic type. Give it its type arguments.", argument);
        }

        RequireNoCycle(user, argument, cancellation);

        // In an IDE another project's symbols have syntax too, but a build would see only its description.
        return (type.Name, SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, compilation.Assembly)
            ? Declared(type.OriginalDefinition, sampler, argument, compilation, cancellation)
            : Described(type.OriginalDefinition, argument));
    }

    private static ITypeSymbol? Named(AttributeData? envelope) =>
        envelope?.ConstructorArguments is [{ Kind: TypedConstantKind.Type, Value: ITypeSymbol type }] ? type : null;

    // A chain may be of any length, so it is followed in a loop. One that leads into a cycle is not itself at fault.
    private static void RequireNoCycle(INamedTypeSymbol user, Location argument, CancellationToken cancellation)
    {
        var names = new List<string>();
        var seen = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default);
        ITypeSymbol? next = user;
        for (; next is not null && seen.Add(next); next = Named(next.FindAttribute(KnownAttributes.Envelope))?.OriginalDefinition)
        {
            cancellation.ThrowIfCancellationRequested();
            names.Add(next.Name);
        }

        if (SymbolEqualityComparer.Default.Equals(next, user))
        {
            string cycle = string.Join(" -> ", names.Take(NamesShown)) + (names.Count > NamesShown ? " -> ..." : "");
            throw ProblemException.Malformed($"The proposals form a cycle: {cycle} -> {user.Name}. Name another proposal, or remove an envelope.", argument);
        }
    }

    private static Target Declared(INamedTypeSymbol type, AttributeData sampler, Location argument, Compilation compilation, CancellationToken cancellation)
    {
        try
        {
            return TargetReader.ReadDistribution(type, sampler, compilation, cancellation);
        }
        catch (ProblemException own)
        {
            throw ProblemException.Malformed($"The proposal '{type.Name}' has an error of its own ({SamplerEmitter.Id(own.Problem.Rule)}). Mend that first.", argument);
        }
    }

    private static Target Described(INamedTypeSymbol type, Location argument)
    {
        string subject = $"The proposal '{type.Name}' in '{type.ContainingAssembly.Name}' cannot be read";
        if (type.FindAttribute(KnownAttributes.Description)?.ConstructorArguments is not [{ Value: int version }, { Kind: TypedConstantKind.Primitive } data, ..])
        {
            throw new ProblemException(
                Rule.NotEvaluable,
                $"{subject}: it has no description of its distribution. Mend any error in it, and build its project with the current SamplerGen package.",
                argument);
        }

        try
        {
            return Description.Decode(version, data.Value as string);
        }
        catch (DescriptionException unread)
        {
            throw new ProblemException(
                Rule.NotEvaluable,
                $"{subject}: its description {unread.Message}. Update the SamplerGen package, so that both projects use one version, and build both again.",
                argument);
        }
    }
}
