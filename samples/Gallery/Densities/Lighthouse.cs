using SamplerGen;

namespace Gallery.Densities;

/// <summary>
/// Where a lighthouse stands along a coast, in kilometres, given where its flashes were seen from the shore.
/// The posterior under a flat prior: each flash has a Cauchy likelihood. The observations are made up.
/// </summary>
[Sampler]
internal static partial class Lighthouse
{
    private const double DistanceOffshore = 1;

    private static readonly double[] Flashes = [-9.4, -1.9, -1.3, -0.8, 2.1, 2.6, 3.5, 6.2];

    [LogDensity]
    private static double LogPosterior(double position)
    {
        double sum = 0;
        foreach (double flash in Flashes)
        {
            double along = flash - position;
            sum -= Math.Log(DistanceOffshore * DistanceOffshore + along * along);
        }

        return sum;
    }
}
