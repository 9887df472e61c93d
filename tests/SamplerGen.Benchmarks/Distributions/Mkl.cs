using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SamplerGen.Benchmarks.Distributions;

/// <summary>Intel's MKL on one thread, from the folder that MKLROOT names. It lives until the process ends.</summary>
internal sealed unsafe class Mkl(nint library)
{
    private const int Sequential = 1;

    // The pseudorandom engines, with their numbers from mkl_vsl_defines.h.
    private static readonly (string Name, int Number)[] s_engines =
    [
        ("MCG31", 1), ("R250", 2), ("MRG32K3A", 3), ("MCG59", 4), ("WH", 5),
        ("MT19937", 8), ("MT2203", 9), ("SFMT19937", 13), ("ARS5", 15), ("PHILOX4X32X10", 16),
    ];

    /// <summary>Null if it is not installed.</summary>
    public static Mkl? Load()
    {
        string root = Environment.GetEnvironmentVariable("MKLROOT") ?? "";
        foreach (string file in new[] { "lib/libmkl_rt.so", "lib/intel64/libmkl_rt.so", "bin/mkl_rt.2.dll" })
        {
            if (root.Length > 0 && NativeLibrary.TryLoad(Path.Combine(root, file), out nint library))
            {
                ((delegate* unmanaged<int, int>)NativeLibrary.GetExport(library, "MKL_Set_Threading_Layer"))(Sequential);
                return new(library);
            }
        }

        return null;
    }

    /// <summary>The fastest engine and method for a law, by a short trial of each in turn.</summary>
    public (string Setup, Entrant Entrant) Fastest(MklLaw law, int length)
    {
        var setups = new List<(string Setup, Entrant Entrant)>();
        foreach ((string name, int number) in s_engines)
        {
            nint stream;
            if (((delegate* unmanaged<nint*, int, uint, int>)Export("vslNewStream"))(&stream, number << 20, 1) == 0)
            {
                nint made = stream;
                setups.AddRange(law.Methods.Select((method, i) => ($"{name}, {method}", Enter(law, i, made, length))));
            }
        }

        long[] best = [.. setups.Select(_ => long.MaxValue)];
        for (int trial = 0; trial < 100 * best.Length; trial++)
        {
            long start = Stopwatch.GetTimestamp();
            setups[trial / 4 % best.Length].Entrant.Run();
            best[trial / 4 % best.Length] = Math.Min(best[trial / 4 % best.Length], Stopwatch.GetTimestamp() - start);
        }

        return setups[Array.IndexOf(best, best.Min())];
    }

    private static int Call(nint function, int method, nint stream, int n, void* values, object[] arguments) => arguments switch
    {
        [double a] => ((delegate* unmanaged<int, nint, int, void*, double, int>)function)(method, stream, n, values, a),
        [double a, double b] =>
            ((delegate* unmanaged<int, nint, int, void*, double, double, int>)function)(method, stream, n, values, a, b),
        [double a, double b, double c] =>
            ((delegate* unmanaged<int, nint, int, void*, double, double, double, int>)function)(method, stream, n, values, a, b, c),
        [double a, double b, double c, double d] =>
            ((delegate* unmanaged<int, nint, int, void*, double, double, double, double, int>)function)(
                method, stream, n, values, a, b, c, d),
        [int a, double b] => ((delegate* unmanaged<int, nint, int, void*, int, double, int>)function)(method, stream, n, values, a, b),
        [int a, int b] => ((delegate* unmanaged<int, nint, int, void*, int, int, int>)function)(method, stream, n, values, a, b),
        [int a, int b, int c] =>
            ((delegate* unmanaged<int, nint, int, void*, int, int, int, int>)function)(method, stream, n, values, a, b, c),
        [double[] each] => Call(function, method, stream, n, values, each),
        _ => throw new ArgumentException("No function of MKL takes these.", nameof(arguments)),
    };

    private static int Call(nint function, int method, nint stream, int n, void* values, double[] parameters)
    {
        fixed (double* first = parameters)
        {
            return ((delegate* unmanaged<int, nint, int, void*, double*, int>)function)(method, stream, n, values, first);
        }
    }

    private nint Export(string name) => NativeLibrary.GetExport(library, name);

    private Entrant Enter(MklLaw law, int method, nint stream, int length)
    {
        (nint function, double[] values) = (Export(law.Function), new double[length]);
        return new(Run, () => (law.DrawsInts ? Ints() : values).Select(law.ToOurs));

        double[] Ints() => [.. MemoryMarshal.Cast<double, int>(values.AsSpan())[..length]];

        void Run()
        {
            fixed (double* first = values)
            {
                if (Call(function, method, stream, length, first, law.Arguments) is not 0 and int status)
                {
                    throw new InvalidOperationException($"{law.Function} failed with the status {status}.");
                }
            }
        }
    }
}
