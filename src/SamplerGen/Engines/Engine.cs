namespace SamplerGen.Engines;

/// <summary>The algorithm behind an <see cref="Rng"/>'s buffer. It is called once a refill, so no sampler needs to know its type.</summary>
internal abstract class Engine
{
    /// <summary>Words are asked for in multiples of this.</summary>
    public const int BlockLength = 8;

    /// <summary>Identifies the algorithm and the layout of <see cref="State"/> in a saved state. ASCII; never changes.</summary>
    public abstract string Name { get; }

    /// <summary>All that decides the words to come.</summary>
    public abstract Span<ulong> State { get; }

    /// <summary>Whether the engine can run from a state of the right length.</summary>
    public abstract bool IsValid(ReadOnlySpan<ulong> state);

    /// <summary>Moves to the start of a stream, without allocating.</summary>
    public abstract void Seed(ulong seed, ulong stream);

    /// <summary>Writes the next words, which must not depend on how they are split between calls.</summary>
    public abstract void Generate(Span<ulong> destination);
}
