using System.Reflection;

namespace SamplerGen.Tests.Randomness;

/// <summary><see cref="Rng"/> as a <see cref="Random"/>.</summary>
public class RandomMemberTests
{
    [Fact]
    public void Every_virtual_member_is_overridden()
    {
        MethodInfo[] methods = typeof(Rng).GetMethods(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);

        Assert.DoesNotContain(methods, method => method.IsVirtual && method.DeclaringType == typeof(Random));
    }

    [Fact]
    public void Each_member_scales_one_word()
    {
        var rng = new Rng(3);
        var twin = new Rng(3);
        Int128 Scaled(Int128 min, Int128 max) => min + (Int128)(twin.NextUInt64() * (UInt128)(max - min) >> 64);

        for (int i = 0; i < 1000; i++)
        {
            Assert.Equal(Scaled(0, int.MaxValue), rng.Next());
            Assert.Equal(Scaled(0, i), rng.Next(i));
            Assert.Equal(Scaled(-5, i - 5), rng.Next(-5, i - 5));
            Assert.Equal(Scaled(int.MinValue, int.MaxValue), rng.Next(int.MinValue, int.MaxValue));
            Assert.Equal(Scaled(0, long.MaxValue), rng.NextInt64());
            Assert.Equal(Scaled(0, i), rng.NextInt64(i));
            Assert.Equal(Scaled(long.MinValue, long.MaxValue), rng.NextInt64(long.MinValue, long.MaxValue));
            Assert.Equal(Math.ScaleB(twin.NextUInt64() >> 11, -53), rng.NextDouble());
            Assert.Equal(MathF.ScaleB(twin.NextUInt64() >> 40, -24), rng.NextSingle());
        }
    }

    [Fact]
    public void The_largest_word_stays_below_every_upper_bound()
    {
        var rng = new Rng(0);
        rng.Restore(StateBuilder.Build(unread: [.. Enumerable.Repeat(ulong.MaxValue, 5)]));

        Assert.Equal(Math.BitDecrement(1), rng.NextDouble());
        Assert.Equal(MathF.BitDecrement(1), rng.NextSingle());
        Assert.Equal(int.MaxValue - 1, rng.Next());
        Assert.Equal(long.MaxValue - 1, rng.NextInt64());
        Assert.Equal(long.MaxValue - 1, rng.NextInt64(long.MinValue, long.MaxValue));
    }

    [Fact]
    public void Bounded_integers_are_unbiased_where_scaling_alone_is_worst()
    {
        // Scaling four words onto three values would favour one residue two to one; a remainder would so favour one third.
        const long Third = 1L << 61;
        var rng = new Rng(11);
        long[] values = [.. Enumerable.Range(0, 90_000).Select(_ => rng.NextInt64(-3 * Third, 3 * Third))];

        Draws.AssertUniform(values.Select(value => (int)((value % 3 + 3) % 3)), 3);
        Draws.AssertUniform(values.Select(value => (int)(value >> 61) + 3), 6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(8)]
    [InlineData(5003)]
    public void Bytes_are_the_words_low_byte_first(int length)
    {
        var rng = new Rng(5);
        ulong[] words = new Rng(5).Draw((length + 7) / 8 + 1);
        byte[] bytes = new byte[length];

        rng.NextBytes(bytes);

        Assert.Equal(Enumerable.Range(0, length).Select(i => (byte)(words[i / 8] >> 8 * (i % 8))), bytes);
        Assert.Equal(words[^1], rng.NextUInt64());
    }

    [Fact]
    public void Bad_arguments_throw_as_they_do_on_Random()
    {
        Action<Random>[] calls = [r => r.Next(-1), r => r.Next(2, 1), r => r.NextInt64(-1), r => r.NextInt64(2, 1), r => r.NextBytes(null)];

        Assert.All(calls, call =>
        {
            ArgumentException expected = Assert.ThrowsAny<ArgumentException>(() => call(new Random(1)));
            ArgumentException actual = Assert.ThrowsAny<ArgumentException>(() => call(new Rng(1)));
            Assert.Equal((expected.GetType(), expected.ParamName), (actual.GetType(), actual.ParamName));
        });
    }
}
