using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace SamplerGen.CodeFixes;

/// <summary>The edits of one or more fixes, in any documents.</summary>
internal sealed class EditSet
{
    private readonly List<Edit> _edits = [];

    /// <summary>Takes all edits of a fix, or none if one collides with an earlier fix. An edit that two fixes share is made once.</summary>
    public bool TryAdd(IEnumerable<Edit> fix)
    {
        Edit[] fresh = [.. fix.Except(_edits)];
        if (fresh.Length == 0 || fresh.Any(edit => _edits.Exists(earlier => Collide(earlier, edit))))
        {
            return false;
        }

        _edits.AddRange(fresh);
        return true;
    }

    public async Task<Solution> ApplyAsync(Solution solution, CancellationToken cancellation)
    {
        Solution changed = solution;
        foreach (IGrouping<SyntaxTree, Edit> file in _edits.GroupBy(edit => edit.Tree))
        {
            SourceText text = await file.Key.GetTextAsync(cancellation).ConfigureAwait(false);
            changed = changed.WithDocumentText(
                solution.GetDocumentId(file.Key)!,
                text.WithChanges(file.OrderBy(edit => edit.Span).Select(edit => new TextChange(edit.Span, edit.Text))));
        }

        return changed;
    }

    private static bool Collide(Edit a, Edit b) =>
        a.Tree == b.Tree && (a.Span.Start == b.Span.Start || (a.Span.Start < b.Span.End && b.Span.Start < a.Span.End));
}
