using MathNet.Numerics.Random;

namespace SamplerGen.Tests.Randomness;

public class RandomWordsTests
{
    private static readonly Dictionary<string, Func<Random>> s_sources = new()
    {
        ["Rng"] = () => new Rng(1),
        ["seeded Random"] = () => new Random(1),
        ["Sample alone, 24 bits"] = () => new OverridesSampleAlone(1),
        ["Math.NET MersenneTwister"] = () => new MersenneTwister(1),
        ["Math.NET Mcg59"] = () => new Mcg59(1),
        ["Math.NET Mrg32k3a"] = () => new Mrg32k3a(1),
        ["Math.NET SystemRandomSource"] = () => new SystemRandomSource(1),
        ["Math.NET Xoshiro256StarStar"] = () => new Xoshiro256StarStar(1),
    };

    public static TheoryData<string> Sources => [.. s_sources.Keys];

    [Theory]
    [MemberData(nameof(Sources))]
    public void Fill_repeats_a_loop_of_Next_at_any_chunking(string source)
    {
        Random random = s_sources[source]();
        ulong[] words = new ulong[820];
        for (int start = 0, length = 0; start < words.Length; start += length++)
        {
            RandomWords.Fill(random, words.AsSpan(start, length));
        }

        Assert.Equal(Loop(s_sources[source](), words.Length), words);
    }

    [Theory]
    [MemberData(nameof(Sources))]
    public void Every_byte_is_uniform_and_no_word_repeats(string source)
    {
        // Words with only 32 bits behind them would repeat about ten times. Sound ones do so with probability 2e-9.
        ulong[] words = Loop(s_sources[source](), 300_000);

        Assert.Equal(words.Length, words.Distinct().Count());
        for (int shift = 0; shift < 64; shift += 8)
        {
            Draws.AssertUniform(words.Select(word => (int)(byte)(word >> shift)), 256);
        }
    }

    [Theory]
    [MemberData(nameof(Sources))]
    public void Nothing_is_allocated(string source)
    {
        Random random = s_sources[source]();
        ulong[] words = new ulong[100];

        Assert.Equal(0, Draws.AllocatedBy(() =>
        {
            RandomWords.Fill(random, words);
            RandomWords.Next(random);
        }));
    }

    [Fact]
    public void An_Rng_gives_its_own_words() => Assert.Equal(new Rng(4).Draw(300), Loop(new Rng(4), 300));

    [Fact]
    public void Random_Shared_fills_every_bit()
    {
        // False alarms: 128 / 2^100.
        ulong[] words = Loop(Random.Shared, 100);

        Assert.Equal((ulong.MaxValue, 0UL), (words.Aggregate((a, b) => a | b), words.Aggregate((a, b) => a & b)));
    }

    [Fact]
    public void Null_is_refused_even_for_an_empty_span()
    {
        Assert.Throws<ArgumentNullException>("random", () => RandomWords.Next((Random)null));
        Assert.Throws<ArgumentNullException>("random", () => RandomWords.Fill(null, []));
    }

    private static ulong[] Loop(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => RandomWords.Next(random))];

    // The base class is seeded unpredictably, so a word that drew on it could not be repeated.
    private sealed class OverridesSampleAlone(ulong seed) : Random
    {
        private readonly Rng _inner = new(seed);

        protected override double Sample() => _inner.NextSingle();
    }
}
