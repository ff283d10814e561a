using Verb.Boundary;
using Verb.Cases.Belt.Driving;
using Verb.Cases.Observers;
using Verb.Cases.Running;
using Verb.Cases.Waves;
using Verb.Diffusion;
using Verb.Formats.Keys;
using Verb.Formats.Waves;

namespace Verb.Cases.Belt;

/// <summary>The waves of a case, as terms that follow Kp, their times, their switches and the plasmapause.</summary>
internal sealed class WaveSetup
{
    private readonly BeltInput input;
    private readonly Dictionary<WaveSource, Func<double, bool>> switches;

    /// <summary>Reads and checks the wave files, and computes nothing.</summary>
    public WaveSetup(BeltInput input, bool needed)
    {
        this.input = input;
        Overrides = new WaveOverrides(input.Settings, input.Folder.Log);
        Sources = needed
            ?
            [
                .. input
                    .Settings.All(LocalKeys.Wave)
                    .Select(input.Folder.Find)
                    .Select(path => WaveSource.Read(path, input.Folder, Overrides.For(path))),
            ]
            : [];
        if (needed)
        {
            Overrides.RequireAllMet();
        }

        Array.ForEach(Sources, wave => wave.CheckCovers(input.Grid));
        switches = Sources.ToDictionary(wave => wave, wave => WaveSwitch.Read(wave.Settings, input.Drivers));
    }

    public WaveSource[] Sources { get; }

    public WaveOverrides Overrides { get; }

    /// <summary>The current factor on each coefficient of each wave.</summary>
    public IEnumerable<DriverColumn> Columns =>
        from wave in Sources
        from coefficient in ((string Name, bool Present)[])
            [("Daa", wave.HasDaa), ("Dpp", wave.HasDpp), ("Dpa", wave.HasDpa)]
        where coefficient.Present
        select new DriverColumn(
            $"DCT_{coefficient.Name}{(wave.Region == WaveRegion.Inside ? "Lpp" : "")} {wave.Label}",
            WhileOn(wave, wave.Factor));

    /// <summary>
    /// Adds the waves to the coefficients that <paramref name="local"/> has; one that it lacks is switched off.
    /// </summary>
    public LocalTerms AddTo(LocalTerms local, int threads, ProgressReport progress)
    {
        (double minKp, double maxKp) = input.Drivers.Kp.Range(input.Schedule.StartDay, input.Schedule.EndDay);
        foreach (WaveSource wave in Sources)
        {
            string task = $"Coefficients of {wave.Label}";
            foreach (WaveTerm term in wave.OnGrid(input.Grid, minKp, maxKp, threads, share => progress(task, share)))
            {
                UpdatableMatrix? Plus(UpdatableMatrix? sum, double[]? values) =>
                    sum is null || values is null
                        ? sum
                        : new UpdatableMatrix(
                            sum.Length,
                            [
                                .. sum.Terms,
                                new MatrixTerm(new FixedData(values), WhileOn(wave, term.Weight), Limits(wave)),
                            ]);
                local = local with
                {
                    Daa = Plus(local.Daa, term.Daa),
                    Dpa = Plus(local.Dpa, term.Dpa),
                    Dpp = Plus(local.Dpp, term.Dpp),
                };
            }
        }

        return local;
    }

    /// <summary>A shell exactly on the plasmapause is outside it.</summary>
    private AxisLimit[] Limits(WaveSource wave) =>
        wave.Region switch
        {
            WaveRegion.Inside => [input.Below(input.Drivers.Lpp)],
            WaveRegion.Outside => [input.From(input.Drivers.Lpp)],
            _ => [],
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
