using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SamplerGen.Benchmarks.Speed;

/// <summary>Uniform doubles from the engine's words by a shift, an or and a subtraction: the least that any sampler could do.</summary>
internal static class UniformFill
{
    private const ulong BitsOfOne = 0x3FF0000000000000;

    /// <summary>Fills a span whose length is a multiple of eight.</summary>
    public static void Fill(Rng rng, Span<double> values)
    {
        Span<ulong> words = MemoryMarshal.Cast<double, ulong>(values);
        rng.NextUInt64s(words);

        // Vector<T> stops at 256 bits.
        if (Vector512.IsHardwareAccelerated)
        {
            foreach (ref Vector512<ulong> block in MemoryMarshal.Cast<ulong, Vector512<ulong>>(words))
            {
                block = ((block >>> 12 | Vector512.Create(BitsOfOne)).AsDouble() - Vector512<double>.One).AsUInt64();
            }
        }
        else
        {
            foreach (ref Vector<ulong> block in MemoryMarshal.Cast<ulong, Vector<ulong>>(words))
            {
                block = Vector.AsVectorUInt64(Vector.AsVectorDouble(block >>> 12 | new Vector<ulong>(BitsOfOne)) - Vector<double>.One);
            }
        }
    }
}
