namespace SamplerGen.Compiler.Methods.Tables;

/// <summary>
/// Walker's alias table in integers, so that of the 2^32 inputs exactly as many reach an item as its weight says.
/// An entry has its alias in the high bits and its threshold in the low <paramref name="ThresholdBits"/>.
/// </summary>
internal sealed record AliasTable(int ThresholdBits, uint[] Entries)
{
    public const long Total = 1L << 32;

    /// <summary>Builds the table for weights that sum to <see cref="Total"/>.</summary>
    public static AliasTable Of(IReadOnlyList<long> weights)
    {
        int columnBits = 1;
        while (1 << columnBits < weights.Count)
        {
            columnBits++;
        }

        int thresholdBits = 32 - columnBits;
        long capacity = 1L << thresholdBits;
        long[] left = new long[1 << columnBits];
        uint[] entries = new uint[left.Length];
        Stack<int> light = [], heavy = [];
        for (int i = 0; i < left.Length; i++)
        {
            left[i] = i < weights.Count ? weights[i] : 0;
            (left[i] < capacity ? light : heavy).Push(i);

            // A column that is never topped up is full: its threshold is zero, and it is its own alias.
            entries[i] = (uint)i << thresholdBits;
        }

        while (light.Count > 0)
        {
            int column = light.Pop(), donor = heavy.Pop();
            entries[column] = (uint)donor << thresholdBits | (uint)left[column];
            left[donor] -= capacity - left[column];
            (left[donor] < capacity ? light : heavy).Push(donor);
        }

        return new AliasTable(thresholdBits, entries);
    }
}
