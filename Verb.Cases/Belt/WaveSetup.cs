using Verb.Boundary;
using Verb.Cases.Belt.Calibrated;
using Verb.Cases.Belt.Driving;
using Verb.Cases.Observers;
using Verb.Cases.Running;
using Verb.Cases.Waves;
using Verb.Diffusion;
using Verb.Formats.Indices;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Waves;

namespace Verb.Cases.Belt;

/// <summary>
/// The waves of a case, as terms that follow Kp, their slopes, their times, their switches and the plasmapause.
/// </summary>
internal sealed class WaveSetup
{
    private readonly BeltInput input;
    private readonly PlasmapauseSides sides;
    private readonly Dictionary<WaveSource, Func<double, bool>> switches = [];
    private readonly Dictionary<WaveSource, (Response Response, Func<double, double> OnDay)> responses = [];

    /// <summary>Reads and checks the wave files, and computes nothing.</summary>
    public WaveSetup(BeltInput input, bool needed)
    {
        this.input = input;
        sides = new PlasmapauseSides(input);
        Overrides = new WaveOverrides(input.Settings, input.Folder.Log);
        if (!needed)
        {
            return;
        }

        IEnumerable<string> paths = input.Settings.All(LocalKeys.Wave).Select(input.Folder.Find);
        Sources = [.. paths.Select(path => WaveSource.Read(path, input.Folder, Overrides.For(path)))];
        Overrides.RequireAllMet();
        foreach (WaveSource wave in Sources)
        {
            wave.CheckCovers(input.Grid);
            switches[wave] = WaveSwitch.Read(wave.Settings, input.Drivers);
            var response = new Response(wave.Settings, WaveKeys.Response, input);
            responses[wave] = (response, response.OnDay);
            input.Drivers.Ranges.Note(IndexKind.Kp, input.Drivers.KpInRun, wave.Label, (0, HighestKp(wave.Settings)));
        }
    }

    public WaveSource[] Sources { get; } = [];

    public WaveOverrides Overrides { get; }

    /// <summary>The current factor on each coefficient of each wave, at L = 5 if it has a slope in L.</summary>
    public IEnumerable<DriverColumn> Columns
    {
        get
        {
            foreach (WaveSource wave in Sources)
            {
                Func<double, double> ofKp = WhileOn(wave, wave.Factor);
                Func<double, double> ofActivity = responses[wave].OnDay;
                string side = wave.Region == WaveRegion.Inside ? "Lpp" : "";
                (string Name, bool Present)[] coefficients =
                    [("Daa", wave.HasDaa), ("Dpp", wave.HasDpp), ("Dpa", wave.HasDpa)];
                foreach ((string name, _) in coefficients.Where(coefficient => coefficient.Present))
                {
                    yield return new DriverColumn($"DCT_{name}{side} {wave.Label}", day => ofKp(day) * ofActivity(day));
                }
            }
        }
    }

    /// <summary>
    /// Adds the waves to the coefficients that <paramref name="local"/> has; one that it lacks is switched off.
    /// </summary>
    public LocalTerms AddTo(LocalTerms local, int threads, ProgressReport progress)
    {
        (double minKp, double maxKp) = input.Drivers.KpInRun;
        foreach (WaveSource wave in Sources)
        {
            string task = $"Coefficients of {wave.Label}";
            foreach (WaveTerm term in wave.OnGrid(input.Grid, minKp, maxKp, threads, share => progress(task, share)))
            {
                local = local with
                {
                    Daa = Plus(local.Daa, wave, term.Daa, term.Weight),
                    Dpa = Plus(local.Dpa, wave, term.Dpa, term.Weight),
                    Dpp = Plus(local.Dpp, wave, term.Dpp, term.Weight),
                };
            }
        }

        return local;
    }

    /// <summary>The Kp above which the wave's power no longer grows.</summary>
    private static double HighestKp(Settings wave) =>
        wave.Get(WaveKeys.KpScaling) == KpScalingName.Chorus
            ? Verb.Waves.Models.KpScaling.HighestChorusKp
            : wave.Get(WaveKeys.KpCap);

    private UpdatableMatrix? Plus(UpdatableMatrix? sum, WaveSource wave, double[]? values, Func<double, double> ofKp)
    {
        if (sum is null || values is null)
        {
            return sum;
        }

        MatrixTerm term = responses[wave].Response.Scale(new MatrixTerm(new FixedData(values), WhileOn(wave, ofKp)));
        return new UpdatableMatrix(sum.Length, [.. sum.Terms, InRegion(term, wave.Region)]);
    }

    private MatrixTerm InRegion(MatrixTerm term, WaveRegion region) =>
        region switch
        {
            WaveRegion.Inside => sides.Inside(term),
            WaveRegion.Outside => sides.Outside(term),
            WaveRegion.Everywhere => term,
            _ => throw new ArgumentOutOfRangeException(nameof(region), region, "This region has no shells."),
        };

    /// <summary>
    /// A step takes the drivers of its end, so a wave acts in the steps that end after its start, up to its end.
    /// </summary>
    private Func<double, double> WhileOn(WaveSource wave, Func<double, double> ofKp)
    {
        double slack = input.Schedule.Period.SlackDays;
        TimeSeries kp = input.Drivers.Kp;
        Func<double, bool> isOn = switches[wave];
        double after = wave.StartDay <= input.Schedule.StartDay ? double.NegativeInfinity : wave.StartDay + slack;
        double until = wave.EndDay + slack;
        return day => day > after && day <= until && isOn(day) ? ofKp(kp.At(day)) : 0;
    }
}
