using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SamplerGen.CodeFixes;

internal static class PartialEdits
{
    /// <summary>Makes a type partial, and those that hold it. C# wants the modifier last, just before the keyword.</summary>
    public static IEnumerable<Edit> Add(DeclaredType innermost)
    {
        for (DeclaredType? type = innermost; type is not null; type = type.Container)
        {
            foreach (TypeDeclarationSyntax part in type.Parts.Where(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword)))
            {
                yield return Edit.Insert(part, part.Keyword.SpanStart, "partial ");
            }
        }
    }
}
