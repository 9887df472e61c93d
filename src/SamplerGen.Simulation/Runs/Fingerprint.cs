using SamplerGen.Numerics;
using SamplerGen.Simulation.Estimates;

namespace SamplerGen.Simulation.Runs;

/// <summary>What one block gave in its first column, in units of 2 to the exponent. Another experiment would give something else.</summary>
/// <param name="Block">Its number.</param>
/// <param name="Exponent">The unit.</param>
/// <param name="Mean">The mean.</param>
/// <param name="Reach">About the largest distance from the mean.</param>
internal readonly record struct BlockDigest(long Block, long Exponent, double Mean, double Reach)
{
    // A user's function may differ in its last bits between systems. One more hit among 2^18 draws is still far above these.
    private const double OfMean = 1e-11, OfReach = 1e-7;

    /// <summary>Orders blocks by how far their farthest value lies out. A rare event shows in those that come last.</summary>
    public (double LogReach, long Block) Rank => (Elementary.Log(Reach) * Elementary.Log2E + Exponent, Block);

    public static BlockDigest Of(Branch branch) =>
        new(branch.First, branch.Moments.Exponents[0], branch.Moments.Means[0], Math.Sqrt(branch.Moments.Largest));

    public bool Matches(BlockDigest other)
    {
        long unit = Math.Max(Exponent, other.Exponent), own = Exponent - unit, theirs = other.Exponent - unit;
        (double mean, double reach) = (Moments.Scale(Mean, own), Moments.Scale(Reach, own));
        return Math.Max(Math.Abs(mean - Moments.Scale(other.Mean, theirs)), Math.Abs(reach - Moments.Scale(other.Reach, theirs)))
            <= OfMean * Math.Abs(mean) + OfReach * reach;
    }
}

/// <summary>
/// The digests by which an experiment is recognised: those of the opening blocks, which all parts of a run can have in common, and
/// those of the later blocks that hold the most outlying values.
/// </summary>
internal sealed class Fingerprint
{
    /// <summary>These hold 65,280 single draws.</summary>
    public const int OpeningBlocks = 64;

    public const int OutlyingBlocks = 2;

    private readonly SortedList<long, BlockDigest> _digests = [];

    public Fingerprint(IEnumerable<BlockDigest> digests)
    {
        foreach (BlockDigest digest in digests)
        {
            Add(digest);
        }
    }

    /// <summary>In rising order.</summary>
    public IList<BlockDigest> Digests => _digests.Values;

    public void Add(BlockDigest digest)
    {
        _digests.TryAdd(digest.Block, digest);
        int first = _digests.Count - 1 - OutlyingBlocks, least = first;
        if (first >= 0 && Digests[first].Block >= OpeningBlocks)
        {
            for (int i = first + 1; i < _digests.Count; i++)
            {
                least = Digests[i].Rank.CompareTo(Digests[least].Rank) < 0 ? i : least;
            }

            _digests.RemoveAt(least);
        }
    }
}
