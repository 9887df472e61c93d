using SamplerGen;

namespace Loot;

/// <summary>A member with no weight is a compile error, so a new rarity cannot be forgotten.</summary>
internal enum Rarity
{
    [Weight(700)] Common,
    [Weight(240)] Uncommon,
    [Weight(55)] Rare,
    [Weight(5)] Legendary,
    [Weight(0)] QuestReward,
}

/// <summary>The rarity of a drop.</summary>
[Sampler]
[Weights(typeof(Rarity))]
internal static partial class DropRarity;

/// <summary>What an ordinary chest holds.</summary>
[Sampler]
internal static partial class Chest
{
    [Outcomes]
    private static readonly string[] Items = ["gold", "arrows", "healing potion", "iron sword", "spell scroll"];

    [Weights]
    private static readonly int[] Odds = [40, 25, 20, 10, 5];
}

/// <summary>A boss leaves its crown one time in ten, and otherwise a chest.</summary>
[Sampler]
[Atom(1, "crown")]
[Component(9, typeof(Chest))]
internal static partial class BossDrop;
