using SamplerGen.Distributions;
using static SamplerGen.Simulation.Tests.Estimates.Known;

namespace SamplerGen.Simulation.Tests.Estimates;

/// <summary>Parts of different experiments must not be mixed, though their first draws agree.</summary>
public class RecognitionTests
{
    private static readonly Dictionary<string, Func<double, Experiment>> RareEvents = new()
    {
        ["probability"] = Above,
        ["mean"] = level => Experiment.Mean(Z, z => z + (z > level ? 1 : 0)),
        ["controlled"] = level => Experiment.Controlled(Z, z => z > level ? 1 : 0, new Control<double>(z => z, 0)),
        ["antithetic"] = level => Experiment.Antithetic(U, u => u < Z.Cdf(-level) ? 1 : 0),
        ["difference"] = level => Experiment.Difference(Z, z => z, z => Math.Min(z, level)),
        ["importance"] = level => Experiment.Importance(Z, z => Z.LogPdf(z) - 5000, z => z > level ? 1 : 0),
    };

    public static TheoryData<string> Names => [.. RareEvents.Keys];

    // A part of 65,280 draws is known by 8,000, which have no value between 3 and 4 once in 30,000 seeds.
    [Theory]
    [MemberData(nameof(Names))]
    public void A_part_of_another_rare_event_is_refused(string name)
    {
        (Experiment three, Experiment four) = (RareEvents[name](3), RareEvents[name](4));
        (PartialResult ofThree, PartialResult ofFour) = (Part(three, 0, 64), Part(four, 64, 8));
        Assert.Throws<ArgumentException>("partial", () => four.Resume(ofThree));
        Assert.Throws<ArgumentException>("partial", () => three.Resume(ofFour));
        Assert.Throws<ArgumentException>("other", () => ofThree.Merge(ofFour));
        Assert.Equal(three.Run(140_000, 1), three.Resume(ofThree.Merge(Part(three, 64, 8))));

        static PartialResult Part(Experiment experiment, long first, long count) =>
            PartialResult.Load(experiment.RunBlocks(140_000, 1, first, count).Save());
    }

    // About five draws of the part are above 4.7, and the opening blocks seldom have one.
    [Fact]
    public void A_very_rare_event_is_known_by_a_block_in_which_it_happened()
    {
        PartialResult part = Above(4.7).RunBlocks(5_000_000, 2, 0, 130);
        string message = Assert.Throws<ArgumentException>(() => Above(6).Resume(part)).Message;
        Assert.Matches(@"other values in block (6[4-9]|[7-9]\d|1\d\d)\.", message);
    }

    [Fact]
    public void A_name_tells_apart_what_no_draw_can()
    {
        (Experiment first, Experiment second) = (Above(8).WithName("dam, version 1 \ud800"), Above(9).WithName("dam, version 2"));
        PartialResult part = PartialResult.Load(first.RunBlocks(1000, 3, 0, 5).Save());
        Assert.Equal(Above(8).Run(1000, 3), first.Resume(part));
        Assert.Matches("version 1 .\", not named \"dam, version 2", Assert.Throws<ArgumentException>(() => second.Resume(part)).Message);
        Assert.Matches("not unnamed", Assert.Throws<ArgumentException>(() => Above(8).Resume(part)).Message);
        Assert.Throws<ArgumentException>("other", () => part.Merge(second.RunBlocks(1000, 3, 5, 5)));
        Assert.Throws<ArgumentException>("name", () => first.WithName(""));
        Assert.Throws<ArgumentException>("name", () => first.WithName(new string('a', 1001)));
    }

    [Fact]
    public void A_function_that_differs_in_its_last_bits_is_the_same()
    {
        (Experiment here, Experiment there) = (Experiment.Mean(Z, Math.Exp), Experiment.Mean(Z, z => Math.BitIncrement(Math.Exp(z))));
        PartialResult both = here.RunBlocks(100_000, 4, 0, 40).Merge(there.RunBlocks(100_000, 4, 50, 10));
        Assert.Equal(here.Run(100_000, 4).Value, there.Resume(both).Value, tolerance: 1e-14);
    }

    // Here the means of two parts lie many of one part's standard errors apart.
    [Fact]
    public void Parts_of_one_wild_experiment_are_never_refused()
    {
        Experiment[] experiments = [Experiment.Mean(new Pareto(1, 0.5), x => x), Experiment.Mean(new LogNormal(0, 5), x => -x), Above(2.5)];
        Assert.All(experiments, experiment => Assert.All(Enumerable.Range(0, 100).Select(seed => (ulong)seed), seed =>
            Assert.Equal(experiment.Run(10_000, seed), experiment.Resume(experiment.RunBlocks(10_000, seed, 0, 4)))));
    }

    // Two blocks of 16,384 draws, an eighth of the part, and the probe.
    [Fact]
    public void Resuming_repeats_only_a_little()
    {
        long calls = 0;
        Experiment experiment = Experiment.Mean(Z, z => z + 0 * calls++);
        PartialResult part = experiment.RunBlocks(300_000, 5, 0, 80);
        calls = 0;
        experiment.Resume(part);
        Assert.InRange(calls - (part.Count - part.CompletedCount), 1, 2 * 16_384 + part.CompletedCount / 8 + 32);
    }

    private static Experiment Above(double level) => Experiment.Probability(Z, z => z > level);
}
