using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SamplerGen.Tables;

namespace SamplerGen.Kernels;

/// <summary>Fills a span with one member of a family. Every first trial is made without a branch, and those outside the squeeze are finished afterwards.</summary>
internal static unsafe class CellBlocks
{
    private const int BlockLength = 512;

    [SkipLocalsInit]
    public static void Fill(in CellTrials trials, Random random, Span<double> destination)
    {
        ArgumentNullException.ThrowIfNull(random);
        ulong* words = stackalloc ulong[BlockLength];
        ulong* mixed = stackalloc ulong[BlockLength];
        fixed (double* start = &MemoryMarshal.GetReference(destination))
        {
            double* block = start;
            for (int left = destination.Length; left > 0; left -= BlockLength, block += BlockLength)
            {
                int count = Math.Min(left, BlockLength);
                RandomWords.Fill(random, new Span<ulong>(words, count));
                RejectionBlocks.Mix(words, RejectionTrials.UniformKey, 0, mixed, count);
                for (int first = 0; first < count; first += 64)
                {
                    ulong open = FirstTrials(trials.Pieces, trials.Table->PieceBits, words + first, mixed + first, block + first, Math.Min(64, count - first));
                    for (; open != 0; open &= open - 1)
                    {
                        int i = first + BitOperations.TrailingZeroCount(open);
                        block[i] = trials.Run(words[i], out _);
                    }
                }
            }
        }
    }

    /// <exception cref="NotSupportedException">No float next to a value is in the support.</exception>
    public static void Narrow(in CellTrials trials, ReadOnlySpan<double> values, Span<float> destination)
    {
        FloatRun safe = trials.Safe;
        Narrowing.Narrow(values, destination, trials.Density.FloatRuns);
        for (int i = 0; i < values.Length; i++)
        {
            if (!(destination[i] >= safe.From && destination[i] <= safe.To))
            {
                destination[i] = Inside(trials, values[i], destination[i]);
            }
        }
    }

    // The support may move with the arguments, so only the density can tell whether rounding has left it.
    private static float Inside(in CellTrials trials, double value, float nearest)
    {
        float other = nearest < value ? MathF.BitIncrement(nearest) : MathF.BitDecrement(nearest);
        return IsInside(trials, nearest) || nearest == value ? nearest
            : IsInside(trials, other) ? other
            : throw new NotSupportedException(string.Create(CultureInfo.InvariantCulture, $"No float next to {value:R} lies in this sampler's support. Fill a span of doubles."));
    }

    private static bool IsInside(in CellTrials trials, float x) =>
        x >= trials.Density.FloatRuns[0].From && x <= trials.Density.FloatRuns[0].To && trials.At(x) is { IsPositive: true, IsFinite: true };

    // Returns a bit for each trial that the squeeze does not accept.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static ulong FirstTrials(CellPiece* pieces, int pieceBits, ulong* words, ulong* mixed, double* values, nint count)
    {
        ulong accepted = ulong.MaxValue;
        for (nint i = count - 1; i >= 0; i--)
        {
            CellPiece* piece = CellTrials.Pick(pieces, pieceBits, words[i]);
            values[i] = CellTrials.Place(piece, mixed[i]);
            accepted = 2 * accepted + Unsafe.BitCast<bool, byte>(CellTrials.IsSqueezed(piece, words[i]));
        }

        return ~accepted;
    }
}
