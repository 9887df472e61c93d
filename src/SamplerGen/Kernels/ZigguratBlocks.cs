using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SamplerGen.Tables;

namespace SamplerGen.Kernels;

/// <summary>Fills a span in place: words first, then the values of those in strips, and last the rare others.</summary>
internal static unsafe class ZigguratBlocks
{
    /// <summary>Shorter spans are quicker one value at a time.</summary>
    public const int Shortest = 16;

    // The words of a block are still in the first-level cache when they are placed.
    private const int BlockLength = 512;

    // The rare words of this many values are mended together, so that their table reads overlap.
    private const int BatchLength = 4096;

    public static void Fill(ZigguratHeader* table, Random random, Span<double> destination)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Fill<Strips512>(table, random, destination);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            Fill<Strips256>(table, random, destination);
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            Fill<Strips128>(table, random, destination);
        }
        else
        {
            Fill<Strips>(table, random, destination);
        }
    }

    /// <summary>Fills at one width. Every width gives the same values, with or without hardware for it.</summary>
    [SkipLocalsInit]
    public static void Fill<TStrips>(ZigguratHeader* table, Random random, Span<double> destination)
        where TStrips : struct, IStrips
    {
        double* edges = (double*)table + ZigguratHeader.Words;
        uint* rare = stackalloc uint[BatchLength / 8 + 1];
        fixed (double* start = &MemoryMarshal.GetReference(destination))
        {
            ulong* batch = (ulong*)start;
            for (int left = destination.Length; left > 0; left -= BatchLength, batch += BatchLength)
            {
                int length = Math.Min(left, BatchLength);
                uint* rareEnd = rare;
                for (int from = 0; from < length; from += BlockLength)
                {
                    int to = Math.Min(length, from + BlockLength);
                    RandomWords.Fill(random, new Span<ulong>(batch + from, to - from));
                    rareEnd = Place<TStrips>(batch, (uint)from, (uint)to & ~7u, edges, rareEnd);
                }

                for (int i = length & ~7; i < length; i++)
                {
                    double value = Strips.Place(batch[i], edges);
                    ((double*)batch)[i] = double.IsNaN(value) ? ZigguratRest.Draw(table, batch[i]) : value;
                }

                Mend(table, batch, rare, rareEnd);
            }
        }
    }

    // Notes each group of eight that has a rare word, as its index and its mask, without a branch to mispredict.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static uint* Place<TStrips>(ulong* batch, nuint from, nuint to, double* edges, uint* rare)
        where TStrips : struct, IStrips
    {
        for (nuint i = from; i < to; i += 8)
        {
            uint mask = TStrips.PlaceEight(batch + i, edges);
            *rare = (uint)i << 8 | mask;
            rare += (mask + 0xFF) >> 8;
        }

        return rare;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mend(ZigguratHeader* table, ulong* batch, uint* rare, uint* end)
    {
        for (; rare < end; rare++)
        {
            ulong* group = batch + (*rare >> 8);
            for (uint mask = *rare & 0xFF; mask != 0; mask &= mask - 1)
            {
                ulong* word = group + BitOperations.TrailingZeroCount(mask);
                *(double*)word = ZigguratRest.Draw(table, *word);
            }
        }
    }
}
