// Prints one "name value" line for each thing that the package tests check.
using System.Globalization;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Security.Cryptography;
using SamplerGen;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

var rng = new Rng(42);
var random = new Random(42);
double[] doubles = new double[100_003];
float[] floats = new float[doubles.Length];

Console.WriteLine($"width {(Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : Vector128.IsHardwareAccelerated ? 128 : 0)}");
Console.WriteLine($"word {new Rng(42).NextUInt64():X16}");
Console.WriteLine($"constant {Energy.Instance.Info.NormalizingConstant:R}");

Energy.Fill(rng, doubles);
Console.WriteLine($"first {doubles[0]:R}");
Console.WriteLine($"mean {doubles.Average():R}");
Console.WriteLine($"doubles {Digest(doubles)}");

Energy.Fill(rng, floats);
Console.WriteLine($"floats {Digest(floats)}");

StandardNormal.Fill(rng, doubles);
Console.WriteLine($"normals {Digest(doubles)}");

DrawEveryWay();
long before = GC.GetAllocatedBytesForCurrentThread();
DrawEveryWay();
long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
Console.WriteLine($"allocated {allocated}");

// Enough draws to take the rare path many times.
void DrawEveryWay()
{
    Energy.Fill(rng, doubles);
    Energy.Fill(rng, floats);
    Energy.Fill(random, doubles);
    Energy.Instance.Fill(rng, doubles);
    StandardNormal.Fill(rng, doubles);
    foreach (ref double value in doubles.AsSpan())
    {
        value = Energy.Sample(rng) + Energy.Sample(random) + Energy.FromBits(rng.NextUInt64()) + StandardNormal.Sample(rng);
    }
}

static string Digest<T>(T[] values)
    where T : struct => Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(values.AsSpan())))[..16];

[Sampler(Min = 0)]
internal partial class Energy
{
    [Density]
    private static double Pdf(double x) => Math.Sqrt(x) * Math.Exp(-x);
}
