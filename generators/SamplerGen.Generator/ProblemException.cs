using Microsoft.CodeAnalysis;
using SamplerGen.Compiler;

namespace SamplerGen.Generator;

/// <summary>Ends the reading of a sampler at its first error, so that the user sees one.</summary>
internal sealed class ProblemException(Rule rule, string message, Location location) : Exception(message)
{
    public Problem Problem { get; } = new(rule, message, location);

    public static ProblemException Malformed(string message, Location location) => new(Rule.MalformedDeclaration, message, location);
}
