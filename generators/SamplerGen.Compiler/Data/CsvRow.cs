namespace SamplerGen.Compiler.Data;

/// <summary>One record of a file.</summary>
/// <param name="Line">The line on which it starts, counted from 1.</param>
/// <param name="Cells">At least one, without quotes or surrounding spaces.</param>
/// <param name="FollowsGap">Whether an empty row comes just before it.</param>
/// <param name="Fault">Whole sentences on what is wrong with its quotes, if anything is.</param>
internal sealed record CsvRow(int Line, string[] Cells, bool FollowsGap, string? Fault)
{
    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public int FilledCells { get; } = Cells.Count(cell => cell.Length > 0);
}
