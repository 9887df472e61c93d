namespace SamplerGen.Benchmarks;

internal static class Markdown
{
    /// <summary>Prints a table whose columns also line up as plain text.</summary>
    public static void PrintTable(string[] header, IEnumerable<string[]> body)
    {
        string[][] rows = [header, [.. header.Select(_ => "---")], .. body];
        int[] widths = [.. header.Select((_, column) => rows.Max(row => row[column].Length))];

        Console.WriteLine();
        foreach (string[] row in rows)
        {
            Console.WriteLine($"| {string.Join(" | ", row.Select((cell, column) => cell.PadRight(widths[column])))} |");
        }
    }
}
