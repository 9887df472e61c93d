using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static SamplerGen.Distributions.Drawing.Lanes;

namespace SamplerGen.Distributions.Drawing;

/// <summary>The passes over a block that several laws share, in the widest packs. Each works in place, and returns the block.</summary>
internal static class Passes
{
    private const MethodImplOptions Pass = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>location + x · scale.</summary>
    public static Span<double> Stretch(Span<double> block, Column location, Column scale) =>
        Vector512.IsHardwareAccelerated ? Stretch<Pack512>(block, location, scale) : Stretch<Pack>(block, location, scale);

    /// <summary>x · factor. Adding −0 changes no value.</summary>
    public static Span<double> Multiply(Span<double> block, Column factor) => Stretch(block, -0.0, factor);

    /// <summary>dividend / (x + shift).</summary>
    public static Span<double> Divide(Column dividend, Span<double> block, double shift = 0) =>
        Vector512.IsHardwareAccelerated ? Divide<Pack512>(dividend, block, shift) : Divide<Pack>(dividend, block, shift);

    /// <summary>factor · e^x, or the nearest value from <paramref name="min"/> to <paramref name="max"/>.</summary>
    public static Span<double> Exp(Span<double> block, Column factor, double min = 0, double max = double.PositiveInfinity) =>
        Vector512.IsHardwareAccelerated ? Exp<Pack512>(block, factor, min, max) : Exp<Pack>(block, factor, min, max);

    /// <summary>The nearest finite double above zero to factor · e^(location + x · scale).</summary>
    public static Span<double> PositiveExp(Span<double> block, double location, double scale, double factor) =>
        Exp(Stretch(block, location, scale), factor, double.Epsilon, double.MaxValue);

    [MethodImpl(Pass)]
    private static Span<double> Stretch<T>(Span<double> block, Column location, Column scale)
        where T : struct, IPack<T>
    {
        Span<T> x = Packs<T>(block);
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = location.At<T>(i) + x[i] * scale.At<T>(i);
        }

        return block;
    }

    [MethodImpl(Pass)]
    private static Span<double> Divide<T>(Column dividend, Span<double> block, double shift)
        where T : struct, IPack<T>
    {
        Span<T> x = Packs<T>(block);
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = dividend.At<T>(i) / (x[i] + shift);
        }

        return block;
    }

    [MethodImpl(Pass)]
    private static Span<double> Exp<T>(Span<double> block, Column factor, double min, double max)
        where T : struct, IPack<T>
    {
        Span<T> x = Packs<T>(block);
        T least = min, greatest = max;
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = T.Least(T.Greatest(FastMath.Exp(x[i], factor.At<T>(i)), least), greatest);
        }

        return block;
    }
}
