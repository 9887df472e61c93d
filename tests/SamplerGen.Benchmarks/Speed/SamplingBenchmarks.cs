using BenchmarkDotNet.Attributes;

namespace SamplerGen.Benchmarks.Speed;

/// <summary>Every contender is one delegate call that fills one array, so all pay the same overhead.</summary>
public class SamplingBenchmarks
{
    internal const int ValuesPerCall = 4096;

    private readonly double[] _values = new double[ValuesPerCall];
    private Action<double[]> _fill = null!;

    public static IEnumerable<string> Names => Contenders.Keys;

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    /// <summary>Set before the run, which stays in this process because which of them exist is known only here.</summary>
    internal static Dictionary<string, Action<double[]>> Contenders { get; } = [];

    [GlobalSetup]
    public void Choose() => _fill = Contenders[Name];

    [Benchmark]
    public void Draw() => _fill(_values);

    /// <summary>The bytes that one call allocates, rounded up. Null if there is no such contender.</summary>
    /// <remarks>BenchmarkDotNet's memory diagnoser counts every thread, and so in one process counts its own bytes too.</remarks>
    internal static long? AllocatedBytes(string name)
    {
        const int Calls = 100;
        if (!Contenders.TryGetValue(name, out Action<double[]>? fill))
        {
            return null;
        }

        double[] values = new double[ValuesPerCall];
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int call = 0; call < Calls; call++)
        {
            fill(values);
        }

        return (GC.GetAllocatedBytesForCurrentThread() - before + Calls - 1) / Calls;
    }
}
