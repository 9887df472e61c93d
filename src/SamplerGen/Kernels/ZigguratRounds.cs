using System.Numerics;
using System.Runtime.CompilerServices;
using SamplerGen.Engines;
using SamplerGen.Tables;

namespace SamplerGen.Kernels;

/// <summary>
/// The ziggurat's slow path for a jagged density, such as a long table, where it is not rare. Whether a trial is accepted cannot be
/// predicted, so many words go through each step together and the rejected are kept without a branch. The values are <see cref="ZigguratRest"/>'s.
/// </summary>
internal static unsafe class ZigguratRounds
{
    private const int MostWords = 192;

    // So few words no longer pay for the bookkeeping.
    private const int FewestWords = 4;

    // The last words are left to a loop that counts its trials.
    private const int MostRounds = 64;

    /// <summary>Replaces the words that the masks mark by their values.</summary>
    [SkipLocalsInit]
    public static void Mend(ZigguratHeader* table, ulong* batch, ulong* rare, nint masks)
    {
        Pending* pending = stackalloc Pending[MostWords];
        int count = 0;
        for (nint i = 0; i < masks; i++)
        {
            for (ulong mask = rare[i]; mask != 0; mask &= mask - 1, count++)
            {
                ulong* word = batch + 64 * i + BitOperations.TrailingZeroCount(mask);
                pending[count].Value = word;
                pending[count].State = *word;
            }

            if (count > MostWords - 64 || i == masks - 1)
            {
                Finish(table, pending, count);
                count = 0;
            }
        }
    }

    private static void Finish(ZigguratHeader* table, Pending* pending, int count)
    {
        for (int round = 0; round < MostRounds && count >= FewestWords; round++)
        {
            count = Decide(table, pending, Propose(table, pending, count));
        }

        for (int i = 0; i < count; i++)
        {
            *(double*)pending[i].Value = ZigguratRest.Repeat(table, *pending[i].Value, pending[i].State, 1, out _);
        }
    }

    // Writes a point for each word, and keeps those that are not under the squeeze.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int Propose(ZigguratHeader* table, Pending* pending, int count)
    {
        Pending* kept = pending;
        for (Pending* next = pending; next < pending + count; next++)
        {
            ulong* value = next->Value;
            ulong state = next->State;
            bool isSqueezed = ZigguratRest.Propose(table, *value, ref state, out kept->Point);
            *(double*)value = kept->Point.X;
            kept->Value = value;
            kept->State = state;
            kept += 1 - Bit(isSqueezed);
        }

        return (int)(kept - pending);
    }

    // Gives each rejected point the next word of its sequence, and keeps those whose word is not in a strip.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int Decide(ZigguratHeader* table, Pending* pending, int count)
    {
        Pending* kept = pending;
        for (Pending* next = pending; next < pending + count; next++)
        {
            kept->Value = next->Value;
            kept->State = next->State;
            kept += 1 - Bit(ZigguratRest.IsUnderDensity(table, in next->Point));
        }

        Pending* end = kept;
        kept = pending;
        for (Pending* next = pending; next < end; next++)
        {
            ulong* value = next->Value;
            ulong state = next->State, word = SplitMix64.Next(ref state);
            double x = Strips.Place(word, (double*)table + ZigguratHeader.Words, table->SlotMask);
            int isRare = Bit(!(x >= double.NegativeInfinity));
            *value = word ^ ((word ^ BitConverter.DoubleToUInt64Bits(x)) & (ulong)(long)(isRare - 1));
            kept->Value = value;
            kept->State = state;
            kept += isRare;
        }

        return (int)(kept - pending);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Bit(bool truth) => Unsafe.BitCast<bool, byte>(truth);

    private struct Pending
    {
        /// <summary>The place in the destination, which holds the word of the next trial until it holds the value.</summary>
        public ulong* Value;
        public ulong State;
        public TrialPoint Point;
    }
}
