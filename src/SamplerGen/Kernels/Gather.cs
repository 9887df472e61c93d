using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SamplerGen.Kernels;

/// <summary>Reads a table at one offset for each lane. Plain loads and shuffles are quicker than the processors' own gathers.</summary>
internal static unsafe class Gather
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<long> Words(long* table, long* offsets) =>
        Vector<long>.Count == 2 ? Two(table, offsets).AsVector()
        : Vector<long>.Count == 4 ? Four(table, offsets).AsVector()
        : Vector512.Create(Four(table, offsets), Four(table, offsets + 4)).AsVector();

    /// <summary>The word at each offset, and the two after it. A fourth must be readable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<long> First, Vector<long> Second, Vector<long> Third) Triples(long* table, long* offsets)
    {
        if (Vector<long>.Count != 4 || !Avx2.IsSupported)
        {
            return (Words(table, offsets), Words(table + 1, offsets), Words(table + 2, offsets));
        }

        long* a = table + offsets[0], b = table + offsets[1], c = table + offsets[2], d = table + offsets[3];
        Vector256<long> even = Halves(a, c), odd = Halves(b, d);
        return (Avx2.UnpackLow(even, odd).AsVector(), Avx2.UnpackHigh(even, odd).AsVector(),
            Avx2.UnpackLow(Halves(a + 2, c + 2), Halves(b + 2, d + 2)).AsVector());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<long> Halves(long* lower, long* upper) => Vector128.Load(lower).ToVector256Unsafe().WithUpper(Vector128.Load(upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<long> Two(long* table, long* offsets) =>
        Vector128.Create(((double*)table)[offsets[0]], ((double*)table)[offsets[1]]).AsInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<long> Four(long* table, long* offsets) => Two(table, offsets).ToVector256Unsafe().WithUpper(Two(table, offsets + 2));
}
