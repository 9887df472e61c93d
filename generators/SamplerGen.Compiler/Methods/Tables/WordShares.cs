using System.Numerics;

namespace SamplerGen.Compiler.Methods.Tables;

/// <summary>Divides the 2^64 words among items.</summary>
internal static class WordShares
{
    public static BigInteger Total(IReadOnlyList<BigInteger> weights) => weights.Aggregate(BigInteger.Zero, BigInteger.Add);

    /// <summary>
    /// How many words each item and those before it have, the last being 2^64. Rounding the running sum, and not each
    /// share, keeps every run of items within one word of its exact share, and gives a zero weight none.
    /// </summary>
    /// <param name="weights">None is negative, and one is positive.</param>
    public static IEnumerable<BigInteger> Cumulative(IReadOnlyList<BigInteger> weights)
    {
        BigInteger total = Total(weights), sum = 0;
        foreach (BigInteger weight in weights)
        {
            // Upward, so that a CDF is never below the exact one, and the quantile at an exact step is that step's item.
            sum += weight;
            BigInteger words = BigInteger.DivRem(sum << 64, total, out BigInteger rest);
            yield return rest.IsZero ? words : words + 1;
        }
    }

    /// <summary>The fewest bits, at least one, that can number so many things.</summary>
    public static int BitsFor(int count)
    {
        int bits = 1;
        while (1 << bits < count)
        {
            bits++;
        }

        return bits;
    }
}
