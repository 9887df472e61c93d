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

    /// <summary>Fills with the values of a generator's next words; or, without one, of the words that the span holds.</summary>
    public static void Fill(ZigguratHeader* table, Random? random, Span<double> destination)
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
    public static void Fill<TStrips>(ZigguratHeader* table, Random? random, Span<double> destination)
        where TStrips : struct, IStrips
    {
        double* edges = (double*)table + ZigguratHeader.Words;
        ulong* rare = stackalloc ulong[BatchLength / 64];
        fixed (double* start = &MemoryMarshal.GetReference(destination))
        {
            ulong* batch = (ulong*)start;
            for (int left = destination.Length; left > 0; left -= BatchLength, batch += BatchLength)
            {
                int length = Math.Min(left, BatchLength);
                rare[(length - 1) / 64] = 0;
                for (int from = 0; from < length; from += BlockLength)
                {
                    int to = Math.Min(length, from + BlockLength);
                    if (random is not null)
                    {
                        RandomWords.Fill(random, new Span<ulong>(batch + from, to - from));
                    }

                    Place<TStrips>(batch + from, (uint)(to - from) / 8, edges, table->SlotMask, (byte*)rare + from / 8);
                }

                for (int i = length & ~7; i < length; i++)
                {
                    ((double*)batch)[i] = ZigguratRest.FromBits(table, table->SlotMask, batch[i]);
                }

                Mend(table, batch, rare, (length + 63) / 64);
            }
        }
    }

    // Leaves a bit for each rare word. A list of them would be shorter, but a store whose address waits on a load
    // holds up the loads behind it, and that costs a third of the loop's time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Place<TStrips>(ulong* words, nuint groups, double* edges, uint slotMask, byte* rare)
        where TStrips : struct, IStrips
    {
        for (byte* end = rare + groups; rare < end; rare++, words += 8)
        {
            *rare = (byte)TStrips.PlaceEight(words, edges, slotMask);
        }
    }

    // One bit for each mask that is not empty leaves one hard branch in place of 64.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mend(ZigguratHeader* table, ulong* batch, ulong* rare, nint masks)
    {
        ulong occupied = 0;
        for (nint i = masks - 1; i >= 0; i--)
        {
            occupied = 2 * occupied + ((rare[i] | (0 - rare[i])) >> 63);
        }

        for (; occupied != 0; occupied &= occupied - 1)
        {
            int index = BitOperations.TrailingZeroCount(occupied);
            for (ulong mask = rare[index]; mask != 0; mask &= mask - 1)
            {
                ulong* word = batch + 64 * index + BitOperations.TrailingZeroCount(mask);
                *(double*)word = ZigguratRest.Draw(table, *word);
            }
        }
    }
}
