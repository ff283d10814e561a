using Microsoft.Extensions.Logging;
using Verb.Boundary;
using Verb.Cases.Belt.Calibrated;
using Verb.Formats;
using Verb.Formats.Indices;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Waves.Plasmapause;
using Verb.Waves.Supply;

namespace Verb.Cases.Belt.Driving;

/// <summary>
/// What drives a belt. Each driver is a pure function of the day, defined on every day, that allocates nothing.
/// </summary>
internal sealed class Drivers
{
    private readonly Settings settings;
    private readonly ILogger log;

    public Drivers(Settings settings, DriverFiles files, Schedule schedule, ILogger log)
    {
        this.settings = settings;
        this.log = log;
        Files = files;
        Kp = SourceOf(DriverKeys.Kp, DriverSource.None) switch
        {
            DriverSource.File when settings.Has(DriverKeys.Kp.File) || !Files.SolarWindHas(IndexKind.Kp) => Files.Kp(
                settings.Get(DriverKeys.Kp.File)),
            DriverSource.File or DriverSource.None when Files.SolarWindHas(IndexKind.Kp) => Files.SolarWind(
                IndexKind.Kp,
                settings.Entry(DriverKeys.SolarWind)),
            _ => TimeSeries.Constant(settings.Get(DriverKeys.Kp.Constant)),
        };
        KpInRun = Kp.Range(schedule.StartDay, schedule.EndDay);
        Activity = new HourlyActivity(this, schedule, log);
        Seed = SourceOf(DriverKeys.Seed, DriverSource.None) switch
        {
            DriverSource.None => null,
            DriverSource.Denton => day => DentonSeed.Factor(Kp.At(day)),
            var source => Given(DriverKeys.Seed, source, Quantity.NotNegative("a factor")),
        };
        Lpp = Plasmapause();
        if (settings.Has(PlasmapauseKeys.Shift))
        {
            Func<double, double> unshifted = Lpp;
            double shift = settings.Get(PlasmapauseKeys.Shift);
            Lpp = day => unshifted(day) + shift;
        }
    }

    public DriverFiles Files { get; }

    public TimeSeries Kp { get; }

    public (double Lowest, double Highest) KpInRun { get; }

    public HourlyActivity Activity { get; }

    public FittedRanges Ranges { get; } = new();

    /// <summary>The factor on the lowest energy's boundary, if there is one.</summary>
    public Func<double, double>? Seed { get; }

    /// <summary>The L of the plasmapause.</summary>
    public Func<double, double> Lpp { get; }

    /// <summary>An index that the line <paramref name="neededBy"/> calls for.</summary>
    public TimeSeries Index(IndexKind kind, IniEntry neededBy) =>
        kind == IndexKind.Kp ? Kp : Files.SolarWind(kind, neededBy);

    /// <summary>Kp as a fit takes it that reaches up to <paramref name="highest"/>.</summary>
    public Func<double, double> KpUpTo(double highest, string fit)
    {
        Ranges.Note(IndexKind.Kp, KpInRun, fit, (0, highest));
        return day => Math.Min(Kp.At(day), highest);
    }

    /// <summary>Names the first of these keys that is given, since it does nothing in this case.</summary>
    public void WarnOfNoEffect(Key[] keys, string needed)
    {
        if (Array.Find(keys, settings.Has) is { } key)
        {
            log.LogWarning("{Place}: {Key} has no effect without {Needed}", settings.Entry(key).Place, key.Name, needed);
        }
    }

    /// <summary>The driver's constant, or its file.</summary>
    public Func<double, double> Given(DriverKeySet keys, DriverSource source, Quantity quantity) =>
        source switch
        {
            DriverSource.File => Files.Series(settings.Get(keys.File), quantity).At,
            DriverSource.Constant => TimeSeries.Constant(settings.Get(keys.Constant)).At,
            _ => throw new ArgumentOutOfRangeException(nameof(source), source, $"{keys.Use.Name} lacks this model."),
        };

    /// <summary>The source that the user chose, or else the one whose key is given.</summary>
    public DriverSource SourceOf(DriverKeySet keys, DriverSource otherwise)
    {
        DriverSource source = otherwise;
        if (settings.Has(keys.Use))
        {
            source = settings.Get(keys.Use);
        }
        else if (settings.Has(keys.File))
        {
            source = DriverSource.File;
        }
        else if (settings.Has(keys.Constant))
        {
            source = DriverSource.Constant;
        }

        // A file may well keep both keys, but an argument that does nothing would spoil a whole sweep.
        (Key, DriverSource)[] choices = [(keys.Constant, DriverSource.Constant), (keys.File, DriverSource.File)];
        foreach ((Key key, DriverSource needed) in choices)
        {
            if (source != needed && settings.Has(key) && settings.Entry(key).Place == Place.CommandLine)
            {
                log.LogWarning(
                    "{Place}: {Key} has no effect without {Use}={Needed}",
                    Place.CommandLine,
                    key.Name,
                    keys.Use.Name,
                    needed.ToString().ToLowerInvariant());
            }
        }

        return source;
    }

    private Func<double, double> Plasmapause()
    {
        DriverSource source = SourceOf(DriverKeys.Lpp, DriverSource.CarpenterAnderson);
        if (source != DriverSource.Eroding)
        {
            WarnOfNoEffect(PlasmapauseKeys.Eroding.All, $"{DriverKeys.Lpp.Use.Name} = {DriverSource.Eroding}");
        }

        return source switch
        {
            DriverSource.CarpenterAnderson => Following(IndexKind.Kp, PlasmapauseModel.CarpenterAnderson),
            DriverSource.Moldwin => Following(IndexKind.Kp, PlasmapauseModel.Moldwin),
            DriverSource.OBrienMoldwinKp => Following(IndexKind.Kp, PlasmapauseModel.OBrienMoldwinKp),
            DriverSource.OBrienMoldwinAE => Following(IndexKind.AE, PlasmapauseModel.OBrienMoldwinAE),
            DriverSource.OBrienMoldwinDst => Following(IndexKind.Dst, PlasmapauseModel.OBrienMoldwinDst),
            DriverSource.Eroding => Activity.Edge(settings, PlasmapauseKeys.Eroding),
            _ => Given(DriverKeys.Lpp, source, Quantity.NotNegative("the L of the plasmapause")),
        };
    }

    private Func<double, double> Following(IndexKind kind, PlasmapauseModel model)
    {
        TimeSeries index = kind == IndexKind.Kp ? Kp : Index(kind, settings.Entry(DriverKeys.Lpp.Use));
        index = index.BeforeAveraging ?? index;
        bool stormsLowerIt = kind == IndexKind.Dst;
        return day =>
        {
            (double lowest, double highest) = index.Range(day - model.MemoryDays, day - model.DelayDays);
            return model.L(stormsLowerIt ? lowest : highest);
        };
    }
}
