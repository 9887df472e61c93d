using System.Numerics;
using SamplerGen.Engines;

namespace SamplerGen.Tests.Randomness;

/// <summary>One xoshiro256++ as its paper defines it, with jumps by matrix powers. It shares no code or constant with the engine.</summary>
internal sealed class ReferenceXoshiro(Bits256 state)
{
    // Entry k holds the columns of the matrix of 2^k steps.
    private static readonly Lazy<Bits256[][]> s_matrices = new(SquareRepeatedly);

    public Bits256 State { get; private set; } = state;

    public static ReferenceXoshiro OfLane(XoshiroEngine engine, int lane) =>
        new(new Bits256(engine.State[lane], engine.State[8 + lane], engine.State[16 + lane], engine.State[24 + lane]));

    public ulong Next()
    {
        (ulong a, ulong b, ulong c, ulong d) = State;
        State = new Bits256(a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17), BitOperations.RotateLeft(b ^ d, 45));
        return BitOperations.RotateLeft(a + d, 23) + a;
    }

    public Bits256 StateAfter(BigInteger steps) =>
        Enumerable.Range(0, 256).Where(k => !(steps >> k).IsEven).Aggregate(State, (moved, k) => Apply(s_matrices.Value[k], moved));

    private static Bits256[][] SquareRepeatedly()
    {
        var matrices = new Bits256[256][];
        matrices[0] = [.. Enumerable.Range(0, 256).Select(StepOfUnitVector)];
        for (int k = 1; k < matrices.Length; k++)
        {
            Bits256[] half = matrices[k - 1];
            matrices[k] = [.. half.Select(column => Apply(half, column))];
        }

        return matrices;
    }

    private static Bits256 StepOfUnitVector(int bit)
    {
        ulong[] words = new ulong[4];
        words[bit / 64] = 1UL << bit;
        var generator = new ReferenceXoshiro(new Bits256(words[0], words[1], words[2], words[3]));
        generator.Next();
        return generator.State;
    }

    private static Bits256 Apply(Bits256[] columns, Bits256 vector)
    {
        Bits256 sum = default;
        for (int bit = 0; bit < 256; bit++)
        {
            if ((vector[bit / 64] >> bit & 1) != 0)
            {
                sum ^= columns[bit];
            }
        }

        return sum;
    }
}
