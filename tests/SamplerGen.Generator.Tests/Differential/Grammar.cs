using System.Globalization;
using System.Text.RegularExpressions;
using SamplerGen.Generator.Tests.Support;

namespace SamplerGen.Generator.Tests.Differential;

/// <summary>Makes random programs from the rules in this folder's text files.</summary>
/// <remarks>
/// A line <c>Name:</c> is followed by single words, or by productions that each start a line and may go on at a deeper indent.
/// <c>5|</c> before one gives it a weight other than 10. In it, <c>$Name</c> is a part to fill in, <c>#</c> a number that makes names
/// unique, and <c>@</c> a checksum. Each production of <c>Variable</c> is a name, its declaration and its share of that checksum.
/// </remarks>
internal sealed partial class Grammar
{
    private const int Depth = 5;

    private readonly Dictionary<string, List<(string Text, int Weight)>> _rules = [];
    private readonly Dictionary<string, int> _heights = [];

    public Grammar(params string[] files)
    {
        List<(string, int)> rule = null;
        foreach (string line in files.SelectMany(file =>
            Sandbox.Resource(file).ReplaceLineEndings("\n").Replace("\n        ", " ").Split('\n')))
        {
            if (Heading().Match(line) is { Success: true } heading)
            {
                _rules.TryAdd(heading.Groups[1].Value, []);
                rule = _rules[heading.Groups[1].Value];
                rule.AddRange(heading.Groups[2].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => (word, 10)));
            }
            else if (Production().Match(line) is { Success: true, Groups: var groups })
            {
                rule.Add((groups[2].Value, groups[1].Success ? int.Parse(groups[1].Value, CultureInfo.InvariantCulture) : 10));
            }
        }

        for (int height = 0; _heights.Count < _rules.Count; height++)
        {
            Assert.True(height < _rules.Count, "Some rule never ends, or names a rule that does not exist.");
            foreach (string name in _rules.Keys.Where(name => _rules[name].Any(production => Fits(production.Text, height))))
            {
                _heights.TryAdd(name, height);
            }
        }
    }

    public Tree Grow(string name, Random random, int depth = Depth)
    {
        int height = Math.Max(depth, _heights[name]);
        (string Text, int Weight)[] choices = [.. _rules[name].Where(production => Fits(production.Text, height))];
        int ticket = random.Next(choices.Sum(choice => choice.Weight));
        string text = choices.First(choice => (ticket -= choice.Weight) < 0).Text;

        // A production that only names another rule costs no depth.
        int rest = Part().Match(text).Length == text.Length ? depth : depth - 1 - random.Next(2);
        return new Tree(name, text, [.. Part().Matches(text).Select(part => Grow(part.Groups[1].Value, random, rest))]);
    }

    /// <summary>The trees that have one part replaced by a part within it, or by one of the least depth.</summary>
    public IEnumerable<Tree> Simpler(Tree tree, Random random) => tree.Parts.SelectMany((part, i) => part.Descendants
        .Where(inner => inner.Rule == part.Rule)
        .Append(Grow(part.Rule, random, 0))
        .Concat(Simpler(part, random))
        .Select(simpler => tree with { Parts = [.. tree.Parts[..i], simpler, .. tree.Parts[(i + 1)..]] }));

    /// <summary>The members of the program's class, with those variables declared that it uses.</summary>
    public string Write(Tree program)
    {
        int count = 0;
        string text = Spell(program);
        HashSet<string> words = [.. Word().Matches(text).Select(word => word.Value)];
        GroupCollection[] used =
            [.. _rules["Variable"].Select(line => Variable().Match(line.Text).Groups).Where(parts => words.Contains(parts[1].Value))];
        return text
            .Replace("F(double x) {", string.Join(' ', used.Select(parts => parts[2].Value).Prepend("F(double x) {")))
            .Replace("@", string.Join(" + ", used.Select((parts, i) => $"{2 * i + 3} * Finite({parts[3]})").Prepend("Finite(x)")));

        string Spell(Tree tree)
        {
            int next = 0;
            return Part().Replace(tree.Text.Replace("#", $"{++count}"), _ => Spell(tree.Parts[next++]));
        }
    }

    private bool Fits(string text, int height) =>
        Part().Matches(text).All(part => _heights.GetValueOrDefault(part.Groups[1].Value, int.MaxValue) < height);

    [GeneratedRegex(@"^(\w+):(.*)")]
    private static partial Regex Heading();

    [GeneratedRegex(@"^    (?:(\d+)\| )?(.+)")]
    private static partial Regex Production();

    [GeneratedRegex(@"\$(\w+)")]
    private static partial Regex Part();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(\w+) = (.+;) => (.+)")]
    private static partial Regex Variable();
}

/// <summary>A production of a rule, with its parts filled in.</summary>
internal sealed record Tree(string Rule, string Text, Tree[] Parts)
{
    public IEnumerable<Tree> Descendants => Parts.SelectMany(part => part.Descendants.Prepend(part));
}
