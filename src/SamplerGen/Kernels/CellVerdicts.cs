using System.Numerics;
using System.Runtime.CompilerServices;
using SamplerGen.CompilerServices;
using SamplerGen.Tables;
using static SamplerGen.Distributions.Drawing.Lanes;

namespace SamplerGen.Kernels;

/// <summary>Decides the trials of a round that lie above the squeeze: by the density's vector form, or where that cannot tell, singly.</summary>
internal static unsafe class CellVerdicts
{
    private const int Group = 64;

    /// <summary>Moves the rejected trials to the start of the round, each with its second word for its first, and counts them.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static int KeepRejected(
        CellsHeader* table, CellRound* round, int doubtful, in ArgumentBlock arguments, FamilyFunction? target, double* values)
    {
        LinkedFormula* formula = table->Mode == RejectionMode.Proven ? new DensityTable((ulong*)table + table->DensityOffset).VectorForm : null;
        int kept = 0;
        for (int first = 0; first < doubtful; first += Group)
        {
            ushort* trials = round->Doubtful + first;
            int count = Math.Min(Group, doubtful - first);
            ulong all = ulong.MaxValue >> (Group - count), rejected = 0, accepted = 0;
            if (formula is not null)
            {
                (accepted, rejected) = Decide(table, formula, round, trials, count, arguments);
            }

            for (ulong left = all & ~(accepted | rejected); left != 0; left &= left - 1)
            {
                int lane = BitOperations.TrailingZeroCount(left), i = trials[lane];
                var piece = (CellPiece*)((long*)table + CellHeader.Words + round->Pieces[i]);
                double x = values[round->Places[i]] = CellTrials.Accepted(
                    table, (CellHeader*)((long*)table + round->Cells[i]), piece, round->Words[i], arguments[round->Places[i]], target);
                rejected |= double.IsNaN(x) ? 1UL << lane : 0;
            }

            for (rejected &= all; rejected != 0; rejected &= rejected - 1, kept++)
            {
                int i = trials[BitOperations.TrailingZeroCount(rejected)];
                (round->Words[kept], round->Cells[kept], round->Places[kept]) = (round->Mixed[i], round->Cells[i], round->Places[i]);
            }
        }

        return kept;
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static (ulong Accepted, ulong Rejected) Decide(
        CellsHeader* table, LinkedFormula* formula, CellRound* round, ushort* trials, nint count, in ArgumentBlock arguments)
    {
        double* memory = stackalloc double[(TrialColumns.MostColumns + 2) * Group];
        var columns = new TrialColumns(memory + 2 * Group, Group);
        long* levels = (long*)memory, fields = levels + Group;

        // The last trial fills the last vector, since stray bits could be subnormal numbers, which are slow.
        nint padded = CellBlocks.Padded((int)count), mask = arguments.IndexMask;
        double* first = arguments.Column(table->First.Argument), second = arguments.Column(table->Second.Argument);
        for (nint lane = count; lane < padded; lane++)
        {
            trials[lane] = trials[count - 1];
        }

        for (nint lane = 0; lane < padded; lane++)
        {
            nint i = trials[lane], place = round->Places[i] & mask;
            var cell = (CellHeader*)((long*)table + round->Cells[i]);
            (columns.X[lane], columns.Scale[lane], fields[lane], levels[lane]) = (round->X[i], round->Widths[i], round->Fields[i], (long)round->Words[i]);
            columns.LogUnit[lane] = cell->LogUnit
                + (cell->FirstSlope * (first[place] - cell->FirstCentre) + cell->SecondSlope * (second[place] - cell->SecondCentre));
        }

        for (int parameter = 0; parameter < formula->Parameters; parameter++)
        {
            double* from = arguments.Column(parameter), to = columns.Argument(parameter);
            for (nint lane = 0; lane < padded; lane++)
            {
                to[lane] = from[round->Places[trials[lane]] & mask];
            }
        }

        for (nint lane = 0; lane < count; lane += Vector<long>.Count)
        {
            // A lump's mass is not its height times its width.
            Vector<long> field = Vector.Load(fields + lane), isLump = Vector.GreaterThan(field >>> CellPiece.KindBit, Vector<long>.Zero);
            Vector<double> units = Small((field >>> CellPiece.UnitsBit) & new Vector<long>(ushort.MaxValue)) + Vector<double>.One;
            (Vector.Load(columns.Scale + lane) / units | Vector.AsVectorDouble(isLump)).Store(columns.Scale + lane);
        }

        formula->Block(columns, (int)count);
        ulong accepted = 0, rejected = 0;
        for (int lane = 0; lane < count; lane += Vector<long>.Count)
        {
            // The level without its last five bits, which are far below the margin.
            Vector<double> lead = Vector.Load(columns.Scale + lane)
                - Small(Vector.Load(levels + lane) >>> (64 - CellTrials.Levels)) * (1.0 / (1L << CellTrials.Levels));
            accepted |= Bits(Vector.GreaterThan(lead, All(LinkedFormula.Margin))) << lane;
            rejected |= Bits(Vector.LessThan(lead, All(-LinkedFormula.Margin))) << lane;
        }

        return (accepted, rejected);
    }

    // For whole numbers from 0 to 2^52.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Small(Vector<long> numbers) => (Vector.AsVectorDouble(numbers) | All(1L << 52)) - All(1L << 52);
}
