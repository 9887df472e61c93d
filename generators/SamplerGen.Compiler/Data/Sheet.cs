namespace SamplerGen.Compiler.Data;

/// <summary>The cells that a declaration uses, from every row below the header.</summary>
/// <param name="Values">At least one, and none empty.</param>
/// <param name="Weights">As many, or none.</param>
/// <param name="Separator">What stood between cells.</param>
/// <param name="LastRow">How much the last row looks like a row of totals, its numbers aside.</param>
internal sealed record Sheet(IReadOnlyList<Cell> Values, IReadOnlyList<Cell> Weights, char Separator, TotalSigns LastRow)
{
    /// <exception cref="RefusalException">A row does not fit the header, or there are none or too many.</exception>
    public static Sheet Read(string text, DataSource source, CancellationToken token)
    {
        var layout = Layout.Find(text, source, token);
        List<Cell> values = [], weights = [];
        var totals = new TotalSigns();
        foreach (CsvRow row in CsvScanner.Rows(text, layout.Separator, token).Where(row => row.Line > (layout.Header?.Line ?? 0)))
        {
            if (values.Count == DataSource.MostRows)
            {
                throw source.TooLarge(DataSource.MostRows, "rows");
            }

            if ((row.Fault ?? Misfit(row, layout)) is string fault)
            {
                throw source.Refuse(row.Line, fault);
            }

            values.Add(Take(row, layout.Values, "value", source));
            if (layout.Weights is int column)
            {
                weights.Add(Take(row, column, "weight", source));
            }

            totals = totals.After(row);
        }

        return values.Count > 0 ? new Sheet(values, weights, layout.Separator, totals) : throw source.Refuse(layout.Header!.Line, "there are no rows below the header. Save the data again.");
    }

    private static Cell Take(CsvRow row, int column, string what, DataSource source) => row.Cells[column].Length > 0
        ? new Cell(row.Line, row.Cells[column])
        : throw source.Refuse(row.Line, $"the {what} is missing. Fill it in, or delete the row.");

    // With a cell too many or too few, the others may be in the wrong columns.
    private static string? Misfit(CsvRow row, Layout layout)
    {
        (int width, int cells) = (layout.Header?.Width ?? 1, layout.Header?.Cells.Length ?? int.MaxValue);
        return row.Cells.Length < width
                ? $"the row has {Prose.Exact(row.Cells.Length)} of the header's {Prose.Exact(width)} cells. Add the missing separators, or delete the row if it is a note."
            : row.Width > width || (row.Cells.Length > cells && layout.Separator == ',' && MayHoldSplitNumber(row.Cells))
                ? $"the row has {Prose.Exact(row.Cells.Length)} cells, and the header names {Prose.Exact(width)}. Name every column, and put quotes around a cell that holds a separator, such as a decimal comma."
            : layout.Header is not null && Repeats(row, layout, layout.Header.Cells[layout.Values])
                ? "the header is repeated. Delete this row, or the title above if this is the real header."
            : null;
    }

    private static bool MayHoldSplitNumber(string[] cells) =>
        cells.Zip(cells.Skip(1), (left, right) => char.IsDigit(left.LastOrDefault()) && char.IsDigit(right.FirstOrDefault())).Contains(true);

    private static bool Repeats(CsvRow row, Layout layout, string name) => (layout.Separator == CsvScanner.NoSeparator
        ? row.Cells[0].Split(Layout.Separators).Any(part => part.Trim().Equals(name, StringComparison.OrdinalIgnoreCase))
        : row.Cells.Take(layout.Header!.Width).SequenceEqual(layout.Header.Cells.Take(layout.Header.Width), StringComparer.OrdinalIgnoreCase))
        && !Numeral.IsNumber(name);
}

/// <summary>The text of a cell, and the line on which its row starts.</summary>
internal readonly record struct Cell(int Line, string Text);
