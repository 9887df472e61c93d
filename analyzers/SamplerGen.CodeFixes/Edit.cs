using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace SamplerGen.CodeFixes;

/// <summary>A change of text. Unlike a rewritten tree it leaves the user's layout alone, and two of them merge.</summary>
internal sealed record Edit(SyntaxTree Tree, TextSpan Span, string Text)
{
    public static Edit Insert(SyntaxNode within, int position, string text) => new(within.SyntaxTree, new TextSpan(position, 0), text);

    public static Edit Delete(SyntaxNode within, int start, int end) => new(within.SyntaxTree, TextSpan.FromBounds(start, end), "");
}
