namespace SamplerGen.Benchmarks.Speed;

// Both change by up to a factor of three from one row to the next, which leaves the ziggurat's strips little to do.
[Sampler(Min = 0, Max = 4096)]
internal partial struct Histogram : IStaticSampler
{
    private static readonly double[] Counts = [.. Enumerable.Range(0, 4096).Select(i => 1.5 + Math.Sin(i))];

    [Density]
    private static double Pdf(double x) => Counts[(int)x];
}

[Sampler(Min = 1, Max = 21_916)]
internal partial struct LogLogTable : IStaticSampler
{
    private static readonly double[] Energies = [.. Enumerable.Range(0, 2000).Select(i => Math.Exp(i * 0.005))];
    private static readonly double[] Fluxes = [.. Energies.Select((energy, i) => (1.5 + Math.Sin(i)) / energy)];

    [Density]
    private static double Pdf(double energy)
    {
        int found = Array.BinarySearch(Energies, energy), i = Math.Clamp(found < 0 ? ~found - 1 : found, 0, Energies.Length - 2);
        double share = Math.Log(energy / Energies[i]) / Math.Log(Energies[i + 1] / Energies[i]);
        return Fluxes[i] * Math.Pow(Fluxes[i + 1] / Fluxes[i], share);
    }
}
