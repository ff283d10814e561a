using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Waves;
using Verb.Grid;
using Verb.Waves.Models;

namespace Verb.Cases.Waves;

/// <summary>
/// Coefficients on the local grid, per day: Dαα in rad², Dpα in MeV rad, Dpp in MeV². One that the wave lacks is null.
/// <paramref name="Weight"/>, a function of Kp that is never negative, multiplies all three.
/// </summary>
[Experimental("VerbInternal")]
public sealed record WaveTerm(double[]? Daa, double[]? Dpa, double[]? Dpp, Func<double, double> Weight);

/// <summary>
/// One wave file: where and when the wave acts, how it follows Kp, and the table or model that gives its rates.
/// </summary>
[Experimental("VerbInternal")]
public sealed class WaveSource
{
    private readonly IWaveRates rates;
    private readonly Func<double, double> scaling;
    private readonly double constantFactor;

    private WaveSource(Settings settings, InputFolder folder, CoefficientCache cache)
    {
        Settings = settings;
        Label = LabelOf(settings);
        Region = RegionOf(settings);
        StartDay = settings.Has(WaveKeys.StartDay) ? settings.Get(WaveKeys.StartDay) : double.NegativeInfinity;
        EndDay = settings.Has(WaveKeys.EndDay) ? settings.Get(WaveKeys.EndDay) : double.PositiveInfinity;
        if (EndDay < StartDay)
        {
            throw settings.Entry(WaveKeys.EndDay).Error($"expected a day after {WaveKeys.StartDay.Name} = {StartDay}");
        }

        scaling = settings.Get(WaveKeys.KpScaling) switch
        {
            KpScalingName.Chorus => KpScaling.Chorus,
            KpScalingName.Hiss => KpScaling.Hiss,
            KpScalingName.None => _ => 1,
            var name => throw new InvalidOperationException($"The scaling {name} has no formula."),
        };
        constantFactor =
            settings.Get(WaveKeys.Multiplicator)
            * settings.Get(WaveKeys.MltShare)
            / scaling(settings.Get(WaveKeys.ReferenceKp));
        if (!double.IsFinite(constantFactor))
        {
            throw settings.Entry(WaveKeys.ReferenceKp).Error("hiss has no power at Kp 0: expected a Kp above it");
        }

        rates = settings.Has(WaveKeys.Filename)
            ? new TabulatedRates(settings, folder)
            : new ModelledRates(settings, folder, cache);
    }

    public Settings Settings { get; }

    /// <summary>The name in out1d.dat: letters, digits, and _ - . only.</summary>
    public string Label { get; }

    public WaveRegion Region { get; }

    /// <summary>When the wave is switched on; minus infinity by default.</summary>
    public double StartDay { get; }

    /// <summary>When the wave is switched off; infinity by default.</summary>
    public double EndDay { get; }

    public bool HasDaa => rates.Has(Coefficient.Daa);

    public bool HasDpa => rates.Has(Coefficient.Dpa);

    public bool HasDpp => rates.Has(Coefficient.Dpp);

    /// <summary>
    /// Reads and validates a wave file and its table, and computes nothing. Without a <paramref name="cache"/>, the
    /// user's serves.
    /// </summary>
    public static WaveSource Read(
        string path,
        InputFolder folder,
        IEnumerable<IniEntry> overrides,
        CoefficientCache? cache = null
    ) =>
        new(
            new Settings(Path.GetFullPath(path), WaveKeys.Table, overrides, folder.Log),
            folder,
            cache ?? CoefficientCache.OfUser());

    /// <summary>Warns where the wave does not reach all of the grid, and refuses one that cannot exist on it.</summary>
    public void CheckCovers(BeltGrid grid) => CheckCovers(TableShell.Of(grid));

    public void CheckCovers(TableShell[] shells) => rates.CheckCovers(shells);

    /// <summary>The factor on the table at this Kp: multiplicator, MLT share and Kp scaling.</summary>
    public double Factor(double kp) => constantFactor * scaling(kp) * rates.Growth(kp);

    /// <summary>
    /// The terms whose weighted sum is the wave at any Kp within the range. <paramref name="progress"/> gets the share
    /// done, from one thread at a time.
    /// </summary>
    public IReadOnlyList<WaveTerm> OnGrid(
        BeltGrid grid,
        double minKp,
        double maxKp,
        int threads,
        Action<double>? progress)
    {
        List<WaveTerm> terms = [];
        foreach (
            (WaveTable table, Func<double, double> share) in rates.On(
                TableShell.Of(grid),
                minKp,
                maxKp,
                threads,
                progress))
        {
            TimesMomentum(table.Dpa, grid, 1);
            TimesMomentum(table.Dpp, grid, 2);
            terms.Add(new WaveTerm(table.Daa, table.Dpa, table.Dpp, kp => Factor(kp) * share(kp)));
        }

        return terms;
    }

    /// <summary>
    /// The rates that a run at this constant Kp would use at these nodes. One that the wave lacks is zero.
    /// </summary>
    public WaveTable Table(TableShell[] shells, double kp, int threads, Action<double>? progress)
    {
        if (Array.Find(WaveKeys.Response.All, Settings.Has) is { } slope)
        {
            throw Settings.Entry(slope).Error("a slope acts only in a run: expected none in a table's wave file");
        }

        (WaveTable table, Func<double, double> share) = rates.On(shells, kp, kp, threads, progress).Single();
        double weight = Factor(kp) * share(kp);
        double[] Weighted(double[]? field) =>
            field is null ? new double[table.Shape.Nodes] : Array.ConvertAll(field, rate => weight * rate);
        return new WaveTable(shells, Weighted(table.Daa), Weighted(table.Dpa), Weighted(table.Dpp));
    }

    /// <summary>The rates at any nodes, each table with its whole weight as a function of Kp.</summary>
    internal IEnumerable<RatesShare> OnShells(
        TableShell[] shells,
        double minKp,
        double maxKp,
        int threads,
        Action<double>? progress
    ) =>
        rates
            .On(shells, minKp, maxKp, threads, progress)
            .Select(part => part with { Share = kp => Factor(kp) * part.Share(kp) });

    private static void TimesMomentum(double[]? field, BeltGrid grid, int power)
    {
        for (int line = 0; field is not null && line < grid.Shape.Ls * grid.Shape.Energies; line++)
        {
            double factor = Math.Pow(grid.Pc(line / grid.Shape.Energies, line % grid.Shape.Energies), power);
            foreach (ref double value in field.AsSpan(line * grid.Shape.Angles, grid.Shape.Angles))
            {
                value *= factor;
            }
        }
    }

    /// <summary>
    /// Readers of out1d.dat split its header at quotes and commas, and take any line with ZONE for a zone.
    /// </summary>
    private static string LabelOf(Settings settings)
    {
        char[] name = (
            settings.Has(WaveKeys.WaveType)
                ? settings.Get(WaveKeys.WaveType).Value
                : Path.GetFileNameWithoutExtension(settings.Path)
        ).ToCharArray();
        foreach (ref char letter in name.AsSpan())
        {
            letter = char.IsLetterOrDigit(letter) || letter is '-' or '.' ? letter : '_';
        }

        return new string(name).Replace("ZONE", "Zone", StringComparison.Ordinal);
    }

    private static WaveRegion RegionOf(Settings settings)
    {
        WaveRegion region = settings.Get(WaveKeys.Region);
        if (!settings.Has(WaveKeys.DxxType) || !settings.Get(WaveKeys.DxxType).Inside)
        {
            return region;
        }

        return region == WaveRegion.Inside || !settings.Has(WaveKeys.Region)
            ? WaveRegion.Inside
            : throw settings
                .Entry(WaveKeys.Region)
                .Error($"expected inside, since {WaveKeys.DxxType.Name} ends in Lpp");
    }
}
