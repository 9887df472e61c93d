using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SamplerGen.Generator.Declarations;

namespace SamplerGen.Generator.Emit;

/// <summary>Names the generated files, and knows them again in a compilation.</summary>
internal static class GeneratedFile
{
    private const string Suffix = ".Sampler.g.cs";

    // File systems limit the length of a name, and the end of a full name says the most.
    private const int ReadableLength = 80;

    /// <summary>Roslyn compares hint names ignoring case, so a hash of the exact declaration keeps them apart.</summary>
    public static string HintName(TypeShell shell)
    {
        string readable = new([.. shell.FullName.Where(letter => letter is not ('@' or ' ' or '>')).Select(letter => IsPortable(letter) ? letter : '_')]);
        ulong hash = Fnv1a(shell.FullName + string.Concat(shell.Types.Select(type => " " + type.Keyword)));
        return readable.Substring(Math.Max(0, readable.Length - ReadableLength)).TrimStart('.')
            + "." + (hash >> 16).ToString("x12", CultureInfo.InvariantCulture) + Suffix;
    }

    public static bool Declares(ISymbol symbol) => symbol.Locations.Length > 0 && symbol.Locations.All(location => Is(location.SourceTree));

    /// <summary>Whether the generator gave a type the members that throw.</summary>
    public static bool HasFailed(INamedTypeSymbol sampler, CancellationToken cancellation) => sampler
        .GetMembers(GeneratedMember.FromBits)
        .Where(Declares)
        .Any(member => member.DeclaringSyntaxReferences[0].GetSyntax(cancellation) is MethodDeclarationSyntax { ExpressionBody.Expression: ThrowExpressionSyntax });

    public static bool Is(SyntaxTree? tree) => tree is not null && tree.FilePath.EndsWith(Suffix, StringComparison.Ordinal);

    private static bool IsPortable(char letter) => letter is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9') or '.';

    // string.GetHashCode differs from one process to the next.
    private static ulong Fnv1a(string text) => text.Aggregate(0xCBF29CE484222325, (hash, letter) => unchecked((hash ^ letter) * 0x100000001B3));
}
