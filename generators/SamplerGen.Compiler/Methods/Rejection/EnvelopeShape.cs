using SamplerGen.Compiler.Enclosures;

namespace SamplerGen.Compiler.Methods.Rejection;

/// <summary>A declared envelope as a density. A proposal is compiled afresh from its description, so the proof cannot go stale.</summary>
internal static class EnvelopeShape
{
    /// <param name="envelope">The declaration.</param>
    /// <param name="isLogarithm">The scale of the target.</param>
    /// <param name="min">The lower end of the target's range.</param>
    /// <param name="max">The upper end.</param>
    /// <param name="token">Ends the work.</param>
    public static Curve CurveOf(Envelope envelope, bool isLogarithm, double min, double max, CancellationToken token) => envelope switch
    {
        FunctionEnvelope function => new Curve(function.Formula, isLogarithm, min, max),
        ProposalEnvelope { Proposal: { Law: DensityLaw law } source } proposal => Curve.Of(law, source.Min, source.Max).Moved(proposal.Location, proposal.Scale),
        ProposalEnvelope proposal when Viewed(proposal, token) is Enclosure density => density.Curve.Moved(proposal.Location, proposal.Scale),
        _ => throw new RefusalException(new Finding(
            Rule.NotEvaluable,
            $"{Subject(envelope)} has no density that can be read at build time, so nothing can be proven under it. Take a proposal without point masses "
            + "or text, and if it has only an [InverseCdf], give it a [Cdf] too.").On(Site.Envelope)),
    };

    /// <summary>Encloses the envelope. What is wrong with it, or not proven, is put on its own syntax.</summary>
    public static Enclosure Enclose(Envelope envelope, Curve curve, List<Finding> warnings, CancellationToken token)
    {
        try
        {
            Enclosure shape = Encloser.Enclose(curve, token);
            warnings.AddRange(shape.Warnings.Where(warning => warning.Rule == Rule.NotProven).Select(warning => Blame(envelope, warning)));
            return shape;
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException(Blame(envelope, refusal.Finding));
        }
    }

    public static string Subject(Envelope envelope) => envelope is ProposalEnvelope proposal ? $"The proposal '{proposal.Name}'" : "The envelope";

    private static Enclosure? Viewed(ProposalEnvelope envelope, CancellationToken token)
    {
        try
        {
            return Views.DensityOf(envelope.Proposal, token);
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException(Blame(envelope, refusal.Finding));
        }
    }

    private static Finding Blame(Envelope envelope, Finding finding) =>
        (finding with { Message = $"{Subject(envelope)} is sampled as a density of its own. {finding.Message}" }).On(Site.Envelope);
}
