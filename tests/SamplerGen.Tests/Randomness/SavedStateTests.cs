namespace SamplerGen.Tests.Randomness;

public class SavedStateTests
{
    // Seed 42, stream 3, after 254 words. Computed apart from this library; every later version must still read it.
    private const string Pinned =
        "U0dSTgEADgAgAAIAeG9zaGlybzI1NisreDgTRHAEQQBwxIl765kyYG0pSb3DdGnKEMjy0lmXDGNu8y5rl19tGaQxGSjIg7IDjcHpuqWyjrXIyNBuEDhs63gl" +
        "dqP9vDmhg+ldwuoVPNBO5ZTWNAx5SlAPDKycojqsgxsWgRBY0bv4n7UiQLq4pju+/6fSKtGJYY93/6iz49Y3byMxzvUTMawfMohVoAVKRkSCSAAkdMEIjDbJ" +
        "UwbqQKhoVOYi+VU79Pi/pKfrNeDvnOuIo0SnfXdGcwxpWfsNLMQ/UTwAfToknmEo3TLhhJcNJnpD1RuI4bnw1PGTSLEB7rSdDk0WCtPbWM64Ll2FCZLGwNA/" +
        "IRhflkbmGxAubTF3a7Qms1vKNq8ymm3/w/qsT0HUg0I=";

    [Fact]
    public void The_format_is_pinned()
    {
        var saved = new Rng(42, 3);
        saved.Draw(254);
        var restored = new Rng();

        restored.Restore(Convert.FromBase64String(Pinned));

        Assert.Equal(Pinned, Convert.ToBase64String(saved.Save()));
        Assert.Equal([0xAF36CA5BB326B46B, 0x4FACFAC3FF6D9A32, 0x2372568BADA18E30, 0xB353C4848F06FDFB], restored.Draw(4));
    }

    [Fact]
    public void A_restored_generator_continues_from_every_position()
    {
        ulong[] expected = new Rng(9).Draw(900);
        var saved = new Rng(9);
        var restored = new Rng(1);
        for (int drawn = 0; drawn < 600; drawn++, saved.NextUInt64())
        {
            restored.Restore(saved.Save());

            Assert.Equal(expected[drawn..(drawn + 300)], restored.Draw(300));
        }
    }

    [Fact]
    public void Every_flipped_bit_is_refused()
    {
        for (int bit = 0; bit < 8 * Convert.FromBase64String(Pinned).Length; bit++)
        {
            byte[] state = Convert.FromBase64String(Pinned);
            state[bit / 8] ^= (byte)(1 << bit % 8);

            AssertRefused(state, "damaged");
        }
    }

    [Fact]
    public void Every_wrong_length_is_refused()
    {
        byte[] state = Convert.FromBase64String(Pinned);

        Assert.All(Enumerable.Range(0, state.Length), length => AssertRefused(state[..length], "truncated"));
        AssertRefused([.. state, 0], "followed by other data");
    }

    [Fact]
    public void An_intact_state_that_cannot_be_run_is_refused()
    {
        AssertRefused(StateBuilder.Build(version: 2), "later version");
        AssertRefused(StateBuilder.Build(engine: "pcg64"), "engine 'pcg64'");
        AssertRefused(StateBuilder.Build(state: [1, 2, 3, 4]), "4 words of state");
        AssertRefused(StateBuilder.Build(unread: new ulong[257]), "257 unread");
        AssertRefused(StateBuilder.Build(state: [.. Enumerable.Range(0, 32).Select(i => i % 8 == 5 ? 0UL : 1UL)]), "can never be in it");
    }

    [Fact]
    public void Null_is_refused() => Assert.Throws<ArgumentNullException>("state", () => new Rng(1).Restore(null));

    private static void AssertRefused(byte[] state, string cause)
    {
        var rng = new Rng(1);
        rng.NextUInt64();
        byte[] before = rng.Save();

        Assert.Contains(cause, Assert.Throws<ArgumentException>(nameof(state), () => rng.Restore(state)).Message);
        Assert.Equal(before, rng.Save());
    }
}
