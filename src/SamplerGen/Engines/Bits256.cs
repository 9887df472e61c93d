namespace SamplerGen.Engines;

/// <summary>A state of xoshiro256, or a polynomial over GF(2) whose coefficient of x^i is bit i mod 64 of word i / 64.</summary>
internal readonly record struct Bits256(ulong W0, ulong W1, ulong W2, ulong W3)
{
    public const int Length = 256;

    public ulong this[int word] => word switch { 0 => W0, 1 => W1, 2 => W2, _ => W3 };

    public static Bits256 operator ^(Bits256 a, Bits256 b) => new(a.W0 ^ b.W0, a.W1 ^ b.W1, a.W2 ^ b.W2, a.W3 ^ b.W3);
}
