namespace SamplerGen;

/// <summary>A source of random words.</summary>
public sealed class Rng : Random;
