using System.Runtime.CompilerServices;
using SamplerGen.Distributions.Drawing;

namespace SamplerGen.Distributions.Counting;

/// <summary><see cref="ISteps"/> with one or two parameters in each lane.</summary>
internal interface IStepLanes
{
    /// <summary>So many steps are taken before the first look for the end, which cannot be predicted.</summary>
    static abstract int LeastSteps { get; }

    /// <summary>P(k) / P(k − 1), given k and 1 / k.</summary>
    static abstract T Ratio<T>(T first, T second, double k, double inverse)
        where T : struct, IPack<T>;
}

/// <summary><see cref="Search"/> with a law in each lane. A pack takes steps until its last lane has ended.</summary>
internal static class SearchLanes
{
    // Below the mean of Search.MeanLimit, every word but those of the tail ends within 56 steps.
    private const int MostSteps = 64;

    // With this exponent, the low bits of a double count in ones.
    private const double Whole = 1L << 52;

    /// <summary>Writes each count as a double, or NaN for a word of the tail. Where a total is zero, it leaves what is there.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Count<TSteps, T>(Span<T> words, Span<T> totals, Column firsts, Column seconds, Span<T> counts)
        where TSteps : struct, IStepLanes
        where T : struct, IPack<T>
    {
        Span<double> ks = stackalloc double[MostSteps];
        for (int k = 0; k < MostSteps; k++)
        {
            ks[k] = k + 1;
        }

        Span<double> inverses = Passes.Divide(1, Blocks.Copy(ks, stackalloc double[MostSteps]));
        for (int i = 0; i < words.Length; i++)
        {
            T isSearched = totals[i] > 0;
            if (T.Marks(isSearched) == 0)
            {
                continue;
            }

            T share = Search.Share(words[i]), level = share * totals[i] & share < Search.TailShare;
            T first = firsts.At<T>(i) & isSearched, second = seconds.At<T>(i), term = 1, sum = 1;
            T count = T.Tally(Whole, sum, level);
            for (int step = 0; step < TSteps.LeastSteps || T.Marks(sum <= level) != 0; step += 4)
            {
                Span<double> k = ks.Slice(step, 4), inverse = inverses.Slice(step, 4);
                count = T.Tally(count, sum += term *= TSteps.Ratio(first, second, k[0], inverse[0]), level);
                count = T.Tally(count, sum += term *= TSteps.Ratio(first, second, k[1], inverse[1]), level);
                count = T.Tally(count, sum += term *= TSteps.Ratio(first, second, k[2], inverse[2]), level);
                count = T.Tally(count, sum += term *= TSteps.Ratio(first, second, k[3], inverse[3]), level);
            }

            counts[i] = T.Select(isSearched, count - Whole | share >= Search.TailShare, counts[i]);
        }
    }
}
