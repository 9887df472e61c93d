using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using SamplerGen.Tables;

namespace SamplerGen.Kernels;

/// <summary>The ziggurat's common case, for eight words at one SIMD width.</summary>
internal unsafe interface IStrips
{
    /// <summary>Writes the value of each word that falls in a strip, as <see cref="Strips.Place"/> gives it, and copies the other words. It may write over the words.</summary>
    /// <returns>A bit for each word that was copied.</returns>
    static abstract uint PlaceEight(ulong* words, double* values, double* edges, uint mask);
}

/// <summary>
/// Slot i is the strip from edge i to edge i + 1, so one 16-byte load gives both. A slot that is no strip has
/// NaN for an edge, and so NaN for a value. No width uses a fused multiply-add, so all give the same bits.
/// </summary>
internal readonly unsafe struct Strips : IStrips
{
    public const ulong BitsOfOne = 0x3FF0000000000000;

    /// <summary>The value of a word in its strip, or NaN. The fraction is at most 1 − 2^-52, which keeps it from passing the right edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Place(ulong word, double* edges, uint mask)
    {
        double* pair = edges + ((uint)word & mask);
        double left = pair[0];
        return left + (pair[1] - left) * Fraction(word);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Fraction(ulong word) =>
        ((Vector128.CreateScalarUnsafe(word) >>> ZigguratHeader.SlotBits) | Vector128.Create(BitsOfOne)).AsDouble().ToScalar() - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Pair(ulong* words, int index, double* edges, uint mask) => Vector128.Load(edges + ((uint)words[index] & mask));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint PlaceEight(ulong* words, double* values, double* edges, uint mask)
    {
        uint left = 0;
        for (int i = 0; i < 8; i++)
        {
            double value = Place(words[i], edges, mask);
            left |= double.IsNaN(value) ? 1u << i : 0;
            ((ulong*)values)[i] = double.IsNaN(value) ? words[i] : BitConverter.DoubleToUInt64Bits(value);
        }

        return left;
    }
}

internal readonly unsafe struct Strips128 : IStrips
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint PlaceEight(ulong* words, double* values, double* edges, uint mask) =>
        0xFF ^ (PlaceTwo(words, values, edges, mask) | PlaceTwo(words + 2, values + 2, edges, mask) << 2
            | PlaceTwo(words + 4, values + 4, edges, mask) << 4 | PlaceTwo(words + 6, values + 6, edges, mask) << 6);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint PlaceTwo(ulong* words, double* values, double* edges, uint mask)
    {
        Vector128<double> a = Strips.Pair(words, 0, edges, mask), b = Strips.Pair(words, 1, edges, mask);
        Vector128<double> left = Sse2.IsSupported ? Sse2.UnpackLow(a, b) : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(a, b) : a.WithElement(1, b[0]);
        Vector128<double> right = Sse2.IsSupported ? Sse2.UnpackHigh(a, b) : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipHigh(a, b) : b.WithElement(0, a[1]);
        Vector128<ulong> bits = Vector128.Load(words);
        Vector128<double> fraction = ((bits >>> ZigguratHeader.SlotBits) | Vector128.Create(Strips.BitsOfOne)).AsDouble() - Vector128.Create(1.0);
        Vector128<double> value = left + (right - left) * fraction;
        Vector128<double> placed = Vector128.Equals(value, value);
        Vector128.ConditionalSelect(placed, value, bits.AsDouble()).Store(values);
        return placed.ExtractMostSignificantBits();
    }
}

internal readonly unsafe struct Strips256 : IStrips
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint PlaceEight(ulong* words, double* values, double* edges, uint mask) =>
        PlaceFour(words, values, edges, mask) | PlaceFour(words + 4, values + 4, edges, mask) << 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint PlaceFour(ulong* words, double* values, double* edges, uint mask)
    {
        Vector256<double> even = Strips.Pair(words, 0, edges, mask).ToVector256Unsafe().WithUpper(Strips.Pair(words, 2, edges, mask));
        Vector256<double> odd = Strips.Pair(words, 1, edges, mask).ToVector256Unsafe().WithUpper(Strips.Pair(words, 3, edges, mask));

        // The portable API has no shuffle of two vectors, so the one instruction that does it is asked for by name.
        Vector256<double> left = Avx.IsSupported ? Avx.UnpackLow(even, odd) : Vector256.Create(even[0], odd[0], even[2], odd[2]);
        Vector256<double> right = Avx.IsSupported ? Avx.UnpackHigh(even, odd) : Vector256.Create(even[1], odd[1], even[3], odd[3]);
        Vector256<ulong> bits = Vector256.Load(words);
        Vector256<double> fraction = ((bits >>> ZigguratHeader.SlotBits) | Vector256.Create(Strips.BitsOfOne)).AsDouble() - Vector256.Create(1.0);
        Vector256<double> value = left + (right - left) * fraction;

        // The portable select takes three instructions.
        Vector256<double> rare = Avx.IsSupported ? Avx.CompareUnordered(value, value) : ~Vector256.Equals(value, value);
        (Avx.IsSupported ? Avx.BlendVariable(value, bits.AsDouble(), rare) : Vector256.ConditionalSelect(rare, bits.AsDouble(), value)).Store(values);
        return rare.ExtractMostSignificantBits();
    }
}

internal readonly unsafe struct Strips512 : IStrips
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint PlaceEight(ulong* words, double* values, double* edges, uint mask)
    {
        Vector512<double> even = EveryOtherPair(words, edges, mask), odd = EveryOtherPair(words + 1, edges, mask);
        Vector512<double> left = Avx512F.IsSupported
            ? Avx512F.UnpackLow(even, odd)
            : Vector512.Create(even[0], odd[0], even[2], odd[2], even[4], odd[4], even[6], odd[6]);
        Vector512<double> right = Avx512F.IsSupported
            ? Avx512F.UnpackHigh(even, odd)
            : Vector512.Create(even[1], odd[1], even[3], odd[3], even[5], odd[5], even[7], odd[7]);
        Vector512<ulong> bits = Vector512.Load(words);
        Vector512<double> fraction = ((bits >>> ZigguratHeader.SlotBits) | Vector512.Create(Strips.BitsOfOne)).AsDouble() - Vector512.Create(1.0);
        Vector512<double> value = left + (right - left) * fraction;
        Vector512.ConditionalSelect(Vector512.Equals(value, value), value, bits.AsDouble()).Store(values);
        return 0xFF ^ (uint)Vector512.Equals(value, value).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> EveryOtherPair(ulong* words, double* edges, uint mask) =>
        Strips.Pair(words, 0, edges, mask).ToVector256Unsafe().WithUpper(Strips.Pair(words, 2, edges, mask)).ToVector512Unsafe()
            .WithUpper(Strips.Pair(words, 4, edges, mask).ToVector256Unsafe().WithUpper(Strips.Pair(words, 6, edges, mask)));
}

/// <summary>The widest of those that this processor has.</summary>
internal readonly unsafe struct WidestStrips : IStrips
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint PlaceEight(ulong* words, double* values, double* edges, uint mask) =>
        Vector512.IsHardwareAccelerated ? Strips512.PlaceEight(words, values, edges, mask)
        : Vector256.IsHardwareAccelerated ? Strips256.PlaceEight(words, values, edges, mask)
        : Vector128.IsHardwareAccelerated ? Strips128.PlaceEight(words, values, edges, mask)
        : Strips.PlaceEight(words, values, edges, mask);
}
