using System.Numerics;

namespace SamplerGen.Compiler.Methods.Tables;

/// <summary>
/// Walker's alias table over all 2^64 words, in integers. A word's low <paramref name="ColumnBits"/> choose a column,
/// and its other bits are a height. An entry's high bits are the height at which the column passes to its alias,
/// and its low bits are the alias exclusive-or the column.
/// </summary>
internal sealed record ExactAlias(int ColumnBits, ulong[] Entries)
{
    /// <summary>Each item gets its exact share to within one word, and a zero weight gets none.</summary>
    /// <param name="weights">None is negative, and one is positive.</param>
    public static ExactAlias Of(IReadOnlyList<BigInteger> weights)
    {
        int bits = WordShares.BitsFor(weights.Count), item = 0;
        ulong[] left = new ulong[1 << bits];
        BigInteger before = 0;
        foreach (BigInteger through in WordShares.Cumulative(weights))
        {
            BigInteger share = through - before;
            if (share > ulong.MaxValue)
            {
                return new ExactAlias(bits, [.. Enumerable.Range(0, left.Length).Select(column => (ulong)(column ^ item))]);
            }

            (left[item++], before) = ((ulong)share, through);
        }

        return new ExactAlias(bits, Level(left, bits));
    }

    // A column that is never topped up is full. Its entry stays zero, which makes it its own alias.
    private static ulong[] Level(ulong[] left, int bits)
    {
        ulong[] entries = new ulong[left.Length];
        foreach ((int column, ulong height, int donor) in Walker.Level(left, 1UL << (64 - bits)))
        {
            entries[column] = height << bits | (uint)(column ^ donor);
        }

        return entries;
    }
}
