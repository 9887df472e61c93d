using SamplerGen.Compiler.Enclosures;

namespace SamplerGen.Compiler.Methods.Rejection;

/// <summary>A declared envelope as a density. A proposal is compiled afresh from its description, so the proof cannot go stale.</summary>
internal static class EnvelopeShape
{
    /// <param name="envelope">The declaration.</param>
    /// <param name="isLogarithm">The scale of the target.</param>
    /// <param name="min">The lower end of the target's range.</param>
    /// <param name="max">The upper end.</param>
    public static Curve CurveOf(Envelope envelope, bool isLogarithm, double min, double max) => envelope switch
    {
        FunctionEnvelope function => new Curve(function.Formula, isLogarithm, min, max),
        ProposalEnvelope { Proposal: { Law: DensityLaw law } source } proposal => Curve.Of(law, source.Min, source.Max).Moved(proposal.Location, proposal.Scale),
        _ => throw new RefusalException(new Finding(
            Rule.NotEvaluable,
            $"{Subject(envelope)} has no density that can be read at build time, so nothing can be proven under it. Take another proposal.").On(Site.Envelope)),
    };

    /// <summary>Encloses the envelope. What is wrong with it, or not proven, is put on its own syntax.</summary>
    public static Enclosure Enclose(Envelope envelope, Curve curve, List<Finding> warnings, CancellationToken token)
    {
        try
        {
            Enclosure shape = Encloser.Enclose(curve, token);
            warnings.AddRange(shape.Warnings.Where(warning => warning.Rule == Rule.NotProven).Select(Blame));
            return shape;
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException(Blame(refusal.Finding));
        }

        Finding Blame(Finding finding) => (finding with { Message = $"{Subject(envelope)} is sampled as a density of its own. {finding.Message}" }).On(Site.Envelope);
    }

    public static string Subject(Envelope envelope) => envelope is ProposalEnvelope proposal ? $"The proposal '{proposal.Name}'" : "The envelope";
}
