namespace SamplerGen.Compiler.Families;

/// <summary>Arguments and their ranges as they appear in messages.</summary>
internal static class FamilyProse
{
    /// <summary>"a = 1 and b = 2", exactly.</summary>
    public static string Describe(this Target family, IReadOnlyList<double> arguments) =>
        List(family.Parameters.Select((each, i) => $"{each.Name} = {Prose.Exact(each.Nearest(arguments[i]))}"));

    /// <summary>"a from 1 to 2 and b = 3", roughly.</summary>
    public static string Describe(this Target family, Box box) => List(family.Parameters.Select((each, i) =>
        each.Nearest(box.Low[i]) == each.Nearest(box.High[i]) ? $"{each.Name} = {Prose.Exact(each.Nearest(box.Low[i]))}"
        : each.IsWhole ? $"{each.Name} from {Prose.Exact(each.Nearest(box.Low[i]))} to {Prose.Exact(each.Nearest(box.High[i]))}"
        : $"{each.Name} from {Prose.Rough(box.Low[i], box.High[i])} to {Prose.Rough(box.High[i], box.Low[i])}"));

    public static string List(IEnumerable<string> items) => items.ToArray() is var all && all.Length > 1
        ? $"{string.Join(", ", all.Take(all.Length - 1))} and {all[^1]}"
        : string.Concat(all);
}
