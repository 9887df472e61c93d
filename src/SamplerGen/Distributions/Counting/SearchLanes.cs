using System.Runtime.CompilerServices;
using SamplerGen.Distributions.Drawing;

namespace SamplerGen.Distributions.Counting;

/// <summary><see cref="ISteps"/> with one or two parameters in each lane.</summary>
internal interface IStepLanes
{
    static abstract T Ratio<T>(T first, T second, double k)
        where T : struct, IPack<T>;
}

/// <summary><see cref="Search"/> with a law in each lane. A pack takes steps until its last lane has ended.</summary>
internal static class SearchLanes
{
    /// <summary>Writes each count as a double, or NaN for a word of the tail. Where a total is zero, it leaves what is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Count<TSteps, T>(Span<T> words, Span<T> totals, Column firsts, Column seconds, Span<T> counts)
        where TSteps : struct, IStepLanes
        where T : struct, IPack<T>
    {
        for (int i = 0; i < words.Length; i++)
        {
            T isSearched = totals[i] > 0;
            if (T.Marks(isSearched) == 0)
            {
                continue;
            }

            T share = (words[i] >>> 12 | 1) - 1, level = share * totals[i] & share < Search.TailShare;
            T first = firsts.At<T>(i) & isSearched, second = seconds.At<T>(i), term = 1, sum = 1, count = sum <= level & 1;
            double k = 1;
            do
            {
                count += (sum += term *= TSteps.Ratio(first, second, k)) <= level & 1;
                count += (sum += term *= TSteps.Ratio(first, second, k + 1)) <= level & 1;
                count += (sum += term *= TSteps.Ratio(first, second, k + 2)) <= level & 1;
                count += (sum += term *= TSteps.Ratio(first, second, k + 3)) <= level & 1;
                k += 4;
            }
            while (T.Marks(sum <= level) != 0);

            counts[i] = T.Select(isSearched, count | share >= Search.TailShare, counts[i]);
        }
    }
}
