using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SamplerGen.Engines;
using SamplerGen.Tables;

namespace SamplerGen.Kernels;

/// <summary>
/// Fills a span by rejection, a block at a time. Each round makes one trial for every place that is still open,
/// on vectors, and packs the rejected ones together for the next.
/// </summary>
internal static unsafe class RejectionBlocks
{
    private const int BlockLength = 512;

    // With fewer places open, a round costs more than finishing them one by one.
    private const int FewestInRound = 8;

    [SkipLocalsInit]
    public static void Fill(in RejectionTrials trials, Random random, Span<double> destination)
    {
        // Mixing works on whole vectors, and so may run past the open places but not past the block.
        ulong* words = stackalloc ulong[BlockLength];
        double* proposals = stackalloc double[BlockLength];
        ulong* uniforms = stackalloc ulong[BlockLength];
        ushort* places = stackalloc ushort[BlockLength];
        fixed (double* start = &MemoryMarshal.GetReference(destination))
        {
            double* block = start;
            for (int left = destination.Length; left > 0; left -= BlockLength, block += BlockLength)
            {
                int open = Math.Min(left, BlockLength), trial = 1;
                RandomWords.Fill(random, new Span<ulong>(words, open));
                BitLists.Count(places, open);

                // A round that accepts nothing may be hopeless. One place alone then reaches the cap on trials soonest.
                for (int before = int.MaxValue; open >= FewestInRound && open < before; trial++)
                {
                    before = open;
                    double* values = trial == 1 ? block : proposals;
                    new ReadOnlySpan<double>(words, open).CopyTo(new Span<double>(values, open));
                    ZigguratBlocks.Fill(trials.Proposal, null, new Span<double>(values, open));
                    if (trial > 1)
                    {
                        Scatter(values, places, open, block);
                    }

                    Mix(words, RejectionTrials.UniformKey, 0, uniforms, open);
                    open = KeepRejected(trials, words, values, uniforms, places, open);
                    Mix(uniforms, 0, RejectionTrials.Step(trial), words, open);
                }

                for (int i = 0; i < open; i++)
                {
                    block[places[i]] = trials.Run(words[i], trial, out _);
                }
            }
        }
    }

    // A rejected value is written too, and overwritten in a later round. Four places are read at once, because a
    // store whose address waits on a load holds up the loads behind it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(double* values, ushort* places, nint count, double* block)
    {
        nint i = 0;
        for (; i + 4 <= count; i += 4)
        {
            (ulong four, double a, double b, double c, double d) = (*(ulong*)(places + i), values[i], values[i + 1], values[i + 2], values[i + 3]);
            (block[(ushort)four], block[(ushort)(four >> 16)], block[(ushort)(four >> 32)], block[four >> 48]) = (a, b, c, d);
        }

        for (; i < count; i++)
        {
            block[places[i]] = values[i];
        }
    }

    // Packs the uniform bits and the places of the rejected trials at the start of their arrays, and counts them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int KeepRejected(in RejectionTrials trials, ulong* words, double* values, ulong* uniforms, ushort* places, nint count)
    {
        SlotLimit* limits = trials.Limits;
        uint slotMask = trials.Proposal->SlotMask;
        nint kept = 0;
        for (nint first = 0; first < count; first += 64)
        {
            for (ulong open = NotSqueezed(limits, slotMask, words + first, uniforms + first, Math.Min(64, count - first)); open != 0; open &= open - 1)
            {
                nint i = first + BitOperations.TrailingZeroCount(open);
                SlotLimit* limit = limits + ((uint)words[i] & slotMask);
                if (uniforms[i] >> 48 > limit->High || !trials.Accepts(values[i], uniforms[i], *limit))
                {
                    uniforms[kept] = uniforms[i];
                    places[kept++] = places[i];
                }
            }
        }

        return (int)kept;
    }

    // A bit for each trial that its slot's lower limit does not accept, with no branch to mispredict.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static ulong NotSqueezed(SlotLimit* limits, uint slotMask, ulong* words, ulong* uniforms, nint count)
    {
        ulong accepted = ulong.MaxValue;
        for (nint i = count - 1; i >= 0; i--)
        {
            accepted = 2 * accepted + ((uint)(((ushort*)(uniforms + i))[3] - limits[(uint)words[i] & slotMask].Low) >> 31);
        }

        return ~accepted;
    }

    // Only AVX-512 multiplies 64-bit lanes; on narrower vectors, imitating that is no faster than the plain loop.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mix(ulong* source, ulong key, ulong step, ulong* destination, nint count)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            for (nint i = 0; i < count; i += Vector512<ulong>.Count)
            {
                SplitMix64.Mix((Vector512.Load(source + i) ^ Vector512.Create(key)) + Vector512.Create(step)).Store(destination + i);
            }

            return;
        }

        for (nint i = 0; i < count; i++)
        {
            destination[i] = SplitMix64.Mix((source[i] ^ key) + step);
        }
    }
}
