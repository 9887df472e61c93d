namespace SamplerGen.Benchmarks.Families;

/// <summary>The samplers that one would write by hand, on this library's own generator.</summary>
internal static class Textbook
{
    /// <summary>Marsaglia and Tsang (2000), for a shape of at least 1, with our ziggurat for its normal.</summary>
    public static double Gamma(Rng rng, double shape)
    {
        double d = shape - 1.0 / 3, c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double z = StandardNormal.Sample(rng), root = 1 + c * z, v = root * root * root, u = rng.NextDouble();
            if (root > 0 && (u < 1 - 0.0331 * (z * z) * (z * z) || Math.Log(u) < z * z / 2 + d * (1 - v + Math.Log(v))))
            {
                return d * v;
            }
        }
    }

    /// <summary>Kahn (1954): a mixture of two proposals for the ratio of the energies before and after.</summary>
    public static double KleinNishina(Rng rng, double energy)
    {
        double spread = 1 + 2 * energy, firstShare = spread / (spread + 8);
        while (true)
        {
            bool isFirst = rng.NextDouble() <= firstShare;
            double step = 1 + 2 * energy * rng.NextDouble(), ratio = isFirst ? step : spread / step;
            double cosine = 1 - (ratio - 1) / energy, kept = 1 / ratio;
            if (rng.NextDouble() <= (isFirst ? 4 * kept * (1 - kept) : (cosine * cosine + kept) / 2))
            {
                return cosine;
            }
        }
    }

    /// <summary>The inverse of the CDF.</summary>
    public static double HenyeyGreenstein(Rng rng, double g)
    {
        double u = rng.NextDouble(), root = (1 - g * g) / (1 - g + 2 * g * u);
        return Math.Abs(g) < 1e-6 ? 2 * u - 1 : (1 + g * g - root * root) / (2 * g);
    }

    public static double HenyeyGreensteinPdf(double cosine, double g) => (1 - g * g) / 2 / Math.Pow(1 + g * g - 2 * g * cosine, 1.5);
}
