using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

/// <summary>
/// The keys of a rate that responds to activity: a factor, times the exponential of slopes in the indices and in L,
/// times a spectrum. Each rate has those parts that make sense for it; a part that it lacks is null.
/// </summary>
/// <param name="Prefix">With its closing dot; empty in a wave file.</param>
/// <param name="What">The rate, as in "the rate of dropouts".</param>
[Experimental("VerbInternal")]
public sealed record ResponseKeys(string Prefix, string What)
{
    /// <summary>Above any real rate or flux, and low enough that no product of such numbers overflows.</summary>
    private const double LargestFactor = 1e30;

    public Key<double>? Factor { get; private init; }

    public SlopeKeys? Slopes { get; private init; }

    public Key<double>? Ceiling { get; private init; }

    public Key<double>? SlopeInL { get; private init; }

    public Key<double>? PowerOfEnergy { get; private init; }

    public Key<double>? CutoffMeV { get; private init; }

    /// <summary>The energy at which the power of the energy is 1.</summary>
    public double ReferenceMeV { get; private init; } = 1;

    public Key[] All =>
        [.. new Key?[] { Factor, Ceiling, SlopeInL, PowerOfEnergy, CutoffMeV }.OfType<Key>(), .. Slopes?.All ?? []];

    public ResponseKeys WithFactor(string help, double min = 0) =>
        this with { Factor = KeyOf.Real($"{Prefix}factor", "", help, min, LargestFactor) };

    public ResponseKeys WithSlopes() => this with { Slopes = new SlopeKeys(Prefix, $"the logarithm of {What}") };

    public ResponseKeys WithCeiling() =>
        this with
        {
            Ceiling = KeyOf.Positive($"{Prefix}ceiling", "", "The level at which that factor saturates in storms"),
        };

    public ResponseKeys WithSlopeInL() =>
        this with { SlopeInL = Slope("L", $"The slope of the logarithm of {What} in L − 5") };

    public ResponseKeys WithPowerOfEnergy(double referenceMeV = 1) =>
        this with
        {
            PowerOfEnergy = Slope("E", $"The power of E / {referenceMeV} MeV in {What}"),
            ReferenceMeV = referenceMeV,
        };

    public ResponseKeys WithCutoff() =>
        this with { CutoffMeV = KeyOf.Positive($"{Prefix}cutoff", "MeV", $"Multiplies {What} by exp(−E/cutoff)") };

    private Key<double> Slope(string name, string help) =>
        KeyOf.Real($"{Prefix}slope.{name}", "", help, -SlopeKeys.Steepest, SlopeKeys.Steepest);
}
