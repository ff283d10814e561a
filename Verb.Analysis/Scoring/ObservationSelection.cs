using Verb.Formats.Observations;

namespace Verb.Analysis.Scoring;

/// <summary>The observations of a file that a choice keeps, and the series to which each belongs.</summary>
internal sealed class ObservationSelection
{
    /// <summary>With more values of L or angle than this, the file follows an orbit, and its series are bins.</summary>
    private const int MostDistinct = 40;

    private const double BinOfL = 0.5;
    private const double BinOfAngleDegrees = 10;

    /// <summary>A chosen value matches one of the file within this share, since users round.</summary>
    private const double MatchTolerance = 0.005;

    private readonly bool binsL;
    private readonly bool binsAngle;

    /// <param name="file">The observations.</param>
    /// <param name="choice">Which to keep.</param>
    /// <param name="toUtc">What makes the file's times UTC; 0 unless it counts days.</param>
    public ObservationSelection(ObservationFile file, ScoreChoice choice, TimeSpan toUtc)
    {
        IReadOnlyList<Observation> covered = file.Rows;
        if (choice.MinHours > 0)
        {
            (covered, Pairing) = file.CoveredFor(choice.MinHours, energy => Among(energy, choice.EnergiesMeV));
        }

        Observation[] all =
        [
            .. covered
                .Where(row => row.Time + toUtc >= choice.From && row.Time + toUtc < choice.To)
                .SelectMany(row => Completed(row, choice)),
        ];
        binsL = all.DistinctBy(row => row.Channel.L).Count() > MostDistinct;
        binsAngle = all.DistinctBy(row => row.Channel.AngleDegrees).Count() > MostDistinct;
        Rows = Array.FindAll(all, row => IsChosen(SeriesOf(row.Channel), choice));
        RequireEachEnergy(file, choice);
    }

    /// <summary>At least one, in the order of the file.</summary>
    public Observation[] Rows { get; }

    /// <summary>Which columns of flux and of hours were paired; null when hours played no part.</summary>
    public string? Pairing { get; }

    public Channel SeriesOf(Channel channel)
    {
        if (binsL)
        {
            channel = channel with { L = Math.Round(channel.L / BinOfL) * BinOfL };
        }

        if (binsAngle && channel.AngleDegrees is { } angle)
        {
            double mirrored = Math.Min(angle, 180 - angle);
            channel = channel with { AngleDegrees = Math.Round(mirrored / BinOfAngleDegrees) * BinOfAngleDegrees };
        }

        return channel;
    }

    /// <summary>The row at each chosen L and angle for which the file has no column.</summary>
    private static IEnumerable<Observation> Completed(Observation row, ScoreChoice choice)
    {
        IEnumerable<double> ls = double.IsNaN(row.Channel.L)
            ? choice.Ls.DefaultIfEmpty(ScoreChoice.GeostationaryL)
            : [row.Channel.L];
        IEnumerable<double?> angles = row.Channel.AngleDegrees is null
            ? choice.AnglesDegrees.Cast<double?>().DefaultIfEmpty()
            : [row.Channel.AngleDegrees];
        return
            from l in ls
            from angle in angles
            select row with { Channel = row.Channel with { L = l, AngleDegrees = angle } };
    }

    private static bool IsChosen(Channel channel, ScoreChoice choice) =>
        Among(channel.L, choice.Ls)
        && Among(channel.EnergyMeV, choice.EnergiesMeV)
        && Among(channel.AngleDegrees ?? double.NaN, choice.AnglesDegrees);

    private static bool Among(double value, IReadOnlyList<double> wanted) =>
        wanted.Count == 0 || wanted.Any(one => Matches(value, one));

    private static bool Matches(double value, double wanted) => Math.Abs(value - wanted) <= MatchTolerance * wanted;

    private void RequireEachEnergy(ObservationFile file, ScoreChoice choice)
    {
        double[] found = [.. Rows.Select(row => row.Channel.EnergyMeV).Distinct()];
        if (found is [] || !choice.EnergiesMeV.All(wanted => found.Any(energy => Matches(energy, wanted))))
        {
            IEnumerable<double> inFile = file.Rows.Select(row => row.Channel.EnergyMeV).Distinct().Order();
            throw file.Place.Error(
                "expected observations at each chosen energy, L and angle within the period; the file's energies are "
                    + $"{string.Join(", ", inFile.Take(MostDistinct))} MeV");
        }
    }
}
