using Microsoft.CodeAnalysis;
using SamplerGen.Compiler;

namespace SamplerGen.Generator.Declarations;

/// <summary>Finds the one member that states a sampler's distribution.</summary>
internal static class TargetReader
{
    public static DeclaredTarget Read(INamedTypeSymbol type, SamplerOptions options, Compilation compilation, CancellationToken cancellation)
    {
        Mark[] marks = [.. Marks(type).Take(2)];
        if (marks.Length == 0)
        {
            throw ProblemException.Malformed(
                $"The sampler '{type.Name}' has no target. Mark a method 'static double F(double x)' with {string.Join(" or ", TargetKind.All.Select(kind => kind.Label))}.",
                type.Locations[0]);
        }

        if (marks.Length > 1)
        {
            throw ProblemException.Malformed(
                $"The sampler '{type.Name}' has two targets: {marks[0]} and {marks[1]}. Keep one, or give each a sampler of its own.",
                marks[1].Attribute.GetLocation());
        }

        return marks[0].Kind.Read(marks[0].Member, options, compilation, cancellation);
    }

    /// <summary>The error for a type that states a target and lacks <c>[Sampler]</c>, if this one does state one.</summary>
    public static Problem? FindStray(INamedTypeSymbol type) => Marks(type)
        .Select(mark => new Problem(
            Rule.MalformedDeclaration,
            $"{mark} has no effect, because '{type.Name}' is not a sampler. Mark the type with [Sampler] and make it partial.",
            mark.Attribute.GetLocation()))
        .FirstOrDefault();

    private static IEnumerable<Mark> Marks(INamedTypeSymbol type) =>
        from member in type.GetMembers()
        from attribute in member.GetAttributes()
        from kind in TargetKind.All
        where attribute.Is(kind.Attribute)
        select new Mark(member, attribute, kind);

    private sealed record Mark(ISymbol Member, AttributeData Attribute, TargetKind Kind)
    {
        public override string ToString() => $"{Kind.Label} on '{Member.Name}'";
    }
}
