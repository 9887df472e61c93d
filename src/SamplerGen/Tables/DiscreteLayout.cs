using System.Runtime.InteropServices;

namespace SamplerGen.Tables;

/// <summary>The start of an alias or guide table. The columns follow it. Offsets count 64-bit words from here, and zero marks a part that is absent.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct DiscreteHeader
{
    public const int CurrentVersion = 1;

    /// <summary>The length of this header in words.</summary>
    public const int Words = 5;

    public int Version;
    public int ColumnBits;

    /// <summary>The value of item 0, where the values are consecutive and so not stored.</summary>
    public long First;

    /// <summary>The number of items. The first and the last have positive weights.</summary>
    public long Count;

    /// <summary>In a guide table, the last word of each item.</summary>
    public int LastWordsOffset;

    /// <summary>The values in rising order, as longs or doubles.</summary>
    public int ValuesOffset;

    /// <summary>
    /// A double for each item: its probability, or if that is too small for a double its logarithm, which is negative.
    /// A mass function has its code instead.
    /// </summary>
    public int ProbabilitiesOffset;
    public int DensityOffset;
}
