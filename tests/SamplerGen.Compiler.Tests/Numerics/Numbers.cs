using CsCheck;
using SamplerGen.Numerics;

namespace SamplerGen.Compiler.Tests.Numerics;

/// <summary>Generators of arguments, and a way to run a property on the same cases every time.</summary>
internal static class Numbers
{
    public static IReadOnlyList<double> EdgeValues { get; } =
    [
        0, -0.0, 1, -1, 0.5, -0.5, 2, -2, 3, -3, 2.5, -2.5, 1e-310, -1e-310, 1e300, -1e300, double.Epsilon, double.MaxValue,
        double.MinValue, double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    /// <summary>Uniform, with all 53 bits in use: CsCheck's own doubles are mostly short fractions.</summary>
    public static Gen<double> Between(double low, double high) =>
        Gen.UInt.Uniform.Select(Gen.UInt.Uniform, (a, b) => low + (high - low) * ((((ulong)a << 21) ^ b) / 9007199254740992.0));

    /// <summary>Positive numbers, spread evenly over the binades from 2^low to 2^high.</summary>
    public static Gen<Wide> Binades(double low, double high) =>
        Between(1, 2).Select(Between(low, high), (mantissa, exponent) => Wide.Scaled(mantissa, Math.Floor(exponent)));

    public static Gen<Wide> Signed(this Gen<Wide> sizes) => sizes.Select(Gen.Bool, (size, negative) => negative ? -size : size);

    public static Gen<Wide> Widened(this Gen<double> values) => values.Select(x => (Wide)x);

    /// <summary>CsCheck's own seed fixes only the first case, so this draws them all from one stream.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> check)
    {
        var stream = new PCG(1, 20_240_229);
        for (int i = 0; i < count; i++)
        {
            check(cases.Generate(stream, null, out _));
        }
    }
}
