using Verb.Formats.Ini;
using Verb.Formats.Keys;

namespace Verb.Cases.Assimilation;

/// <summary>
/// How the model errs, in ln f. The error has a passing part, which is forgotten as the electrons are replaced, and a
/// bias to which it relaxes. The defaults were tuned to the Van Allen Probes and GOES 13 in 2013 and 2014, with
/// test-cases/hindcast.
/// </summary>
internal sealed record ErrorModel
{
    public static readonly double LnPerDex = Math.Log(10);

    /// <summary>The spread of the passing part, where nothing has been observed for long.</summary>
    public double Sigma { get; init; } = 0.3 * LnPerDex;

    public double BiasSigma { get; init; } = 0.18 * LnPerDex;

    /// <summary>The time in which the bias is forgotten.</summary>
    public double BiasDays { get; init; } = 75;

    /// <summary>The distance in L at which the correlation of errors has fallen to about a half.</summary>
    public double LengthInL { get; init; } = 1.2;

    /// <summary>The same in ln E.</summary>
    public double LengthInLogEnergy { get; init; } = 1.3;

    /// <summary>The rate at which an error is forgotten while f stands still.</summary>
    public double QuietRatePerDay { get; init; } = 0.12;

    /// <summary>
    /// The e-foldings of an error that are forgotten for each e-folding by which f rises. If new electrons were all
    /// that raised f, and owed nothing to the old, this would be 1.
    /// </summary>
    public double ForgottenPerRise { get; init; } = 0.8;

    /// <summary>
    /// A loss takes the same share of a wrong f as of the right one, so little is forgotten in a fall.
    /// </summary>
    public double ForgottenPerFall { get; init; } = 0.1;

    /// <summary>The spread of the initial state, which is a guess: a factor of ten.</summary>
    public double InitialSigma { get; init; } = LnPerDex;

    public static ErrorModel Read(Settings settings)
    {
        var usual = new ErrorModel();
        double Given(Key<double> key, double unit, double otherwise) =>
            settings.Has(key) ? unit * settings.Get(key) : otherwise;
        return usual with
        {
            Sigma = Given(AssimilationKeys.ModelError, LnPerDex, usual.Sigma),
            BiasSigma = Given(AssimilationKeys.ModelBias, LnPerDex, usual.BiasSigma),
            LengthInL = Given(AssimilationKeys.LengthInL, 1, usual.LengthInL),
            LengthInLogEnergy = Given(AssimilationKeys.LengthInEnergy, 1, usual.LengthInLogEnergy),
        };
    }

    /// <summary>The share of an error that outlasts a step in which ln f changes by so much.</summary>
    public double Kept(double change, double stepDays) =>
        Math.Exp(-QuietRatePerDay * stepDays - Math.Abs(change) * (change > 0 ? ForgottenPerRise : ForgottenPerFall));

    /// <summary>The correlation between each pair of nodes, row by row.</summary>
    public double[] Correlation(ErrorGrid grid)
    {
        double[] correlation = new double[grid.Nodes * grid.Nodes];
        for (int pair = 0; pair < correlation.Length; pair++)
        {
            (int a, int b) = Math.DivRem(pair, grid.Nodes);
            double inL = (grid.LOf(a) - grid.LOf(b)) / LengthInL;
            double inEnergy = (grid.LogEnergyOf(a) - grid.LogEnergyOf(b)) / LengthInLogEnergy;
            correlation[pair] = Matern(double.Hypot(inL, inEnergy));
        }

        return correlation;
    }

    /// <summary>Matérn's correlation of order 3/2: smooth, but without the overshoots of a Gaussian.</summary>
    private static double Matern(double distance)
    {
        double scaled = Math.Sqrt(3) * distance;
        return (1 + scaled) * Math.Exp(-scaled);
    }
}
