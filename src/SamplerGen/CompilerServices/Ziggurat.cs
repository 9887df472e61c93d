using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SamplerGen.Kernels;
using SamplerGen.Tables;

namespace SamplerGen.CompilerServices;

/// <summary>The kernel that generated code calls for a ziggurat of upright strips. It is not for use by hand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct Ziggurat
{
    private const int FloatBlockLength = 1024;

    private readonly ZigguratHeader* _table;

    private Ziggurat(ZigguratHeader* table) => _table = table;

    internal DensityTable Density => new((ulong*)_table + _table->DensityOffset);

    internal ZigguratHeader* Table => _table;

    /// <summary>Wraps a generated table. Only its address is kept, so it must be constant data of an assembly, which never moves.</summary>
    /// <param name="table">The table.</param>
    /// <exception cref="NotSupportedException">A later version of SamplerGen wrote the table, or the processor is big-endian.</exception>
    public static Ziggurat FromConstant(ReadOnlySpan<ulong> table)
    {
        if (!BitConverter.IsLittleEndian)
        {
            throw new NotSupportedException("SamplerGen's tables need a little-endian processor.");
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(table.Length, ZigguratHeader.Words + ZigguratHeader.Slots, nameof(table));
        var header = (ZigguratHeader*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(table));
        return header->Version == ZigguratHeader.CurrentVersion ? new Ziggurat(header) : throw new NotSupportedException(
            $"This sampler's table has format {header->Version}, and this SamplerGen reads format {ZigguratHeader.CurrentVersion}. Update the SamplerGen package.");
    }

    /// <summary>The value of a word.</summary>
    /// <param name="bits">Any word.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FromBits(ulong bits)
    {
        double value = Strips.Place(bits, (double*)_table + ZigguratHeader.Words);

        // A test for NaN that takes one branch instruction, where double.IsNaN takes two.
        if (!(value >= double.NegativeInfinity))
        {
            value = ZigguratRest.Draw(_table, bits);
        }

        return value;
    }

    /// <summary>The value of the next word.</summary>
    /// <param name="rng">The source of words.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sample(Rng rng)
    {
        ArgumentNullException.ThrowIfNull(rng);
        return FromBits(rng.NextUInt64());
    }

    /// <summary>The value of the next word.</summary>
    /// <param name="random">The source of words.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sample(Random random) => FromBits(RandomWords.Next(random));

    /// <summary>The values of the next words.</summary>
    /// <param name="rng">The source of words.</param>
    /// <param name="destination">The span to fill.</param>
    public void Fill(Rng rng, Span<double> destination)
    {
        ArgumentNullException.ThrowIfNull(rng);
        if (destination.Length >= ZigguratBlocks.Shortest)
        {
            ZigguratBlocks.Fill(_table, rng, destination);
            return;
        }

        foreach (ref double value in destination)
        {
            value = FromBits(rng.NextUInt64());
        }
    }

    /// <summary>The values of the next words.</summary>
    /// <param name="random">The source of words.</param>
    /// <param name="destination">The span to fill.</param>
    public void Fill(Random random, Span<double> destination)
    {
        ArgumentNullException.ThrowIfNull(random);
        ZigguratBlocks.Fill(_table, random, destination);
    }

    /// <summary>The values of the next words, each as the nearest float in the support.</summary>
    /// <param name="rng">The source of words.</param>
    /// <param name="destination">The span to fill.</param>
    /// <exception cref="NotSupportedException">No float is in the support, or over a thousandth of the mass is beyond their range.</exception>
    [SkipLocalsInit]
    public void Fill(Rng rng, Span<float> destination)
    {
        ArgumentNullException.ThrowIfNull(rng);
        Narrowing.RequireFloats(Density);
        Span<double> block = stackalloc double[FloatBlockLength];
        while (!destination.IsEmpty)
        {
            Span<double> values = block[..Math.Min(FloatBlockLength, destination.Length)];
            Fill(rng, values);
            Narrowing.Narrow(values, destination, Density.FloatRuns);
            destination = destination[values.Length..];
        }
    }

    /// <summary>Makes the object behind a sampler's <c>Instance</c>.</summary>
    public DensitySampler CreateSampler() => new Sampler(this);

    private sealed class Sampler(Ziggurat kernel) : DensitySampler(SamplingMethod.Ziggurat, kernel.Density)
    {
        public override double Sample(Rng rng) => kernel.Sample(rng);

        public override void Fill(Rng rng, Span<double> destination) => kernel.Fill(rng, destination);
    }
}
