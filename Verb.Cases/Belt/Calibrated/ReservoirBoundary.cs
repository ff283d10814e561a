using Verb.Boundary;
using Verb.Formats.Keys;
using Verb.Grid;
using Verb.Waves.Supply;

namespace Verb.Cases.Belt.Calibrated;

/// <summary>BCT_RESERVOIR: the outer boundary as one <see cref="Reservoir"/> for each energy.</summary>
internal sealed class ReservoirBoundary
{
    /// <summary>The times and rates follow the energy only over the channels to which they were fitted.</summary>
    private const double LowestFittedMeV = 0.1;
    private const double HighestFittedMeV = 3;

    /// <summary>The flux goes as sin α, as in VERB's steady states; this is the mean of that over directions.</summary>
    private const double MeanSine = Math.PI / 4;

    /// <summary>Keeps a logarithm finite where the spectrum is cut off.</summary>
    private const double LeastFlux = 1e-100;

    private readonly BeltGrid grid;
    private readonly HourlyClock clock;

    /// <summary>For each energy and hour, ln of the flux averaged over directions.</summary>
    private readonly double[][] logFlux;

    private readonly Reservoir[] reservoirs;
    private readonly double[] remembered;
    private readonly double[] adiabatic;

    private ReservoirBoundary(BeltInput input, ReservoirState[]? start)
    {
        grid = input.Grid;
        HourlyActivity activity = input.Drivers.Activity;
        clock = activity.Clock;
        Response source = Response.Required(ReservoirKeys.Source, input);
        Response drive = Response.Required(ReservoirKeys.Drive, input);
        Response memory = Response.Required(ReservoirKeys.Memory, input);
        Response decay = Response.Required(ReservoirKeys.Decay, input);
        Response dropout = Response.Required(ReservoirKeys.Dropout, input);
        input.Folder.Memory.Reserve(
            (long)sizeof(double) * clock.Hours * grid.Shape.Energies,
            input.Settings.Entry(RunKeys.Days).Place,
            $"a reservoir over {clock.Hours} hours");

        remembered = activity.Sum(input.Settings, ReservoirKeys.Drive.Slopes!);
        double[] prompt = activity.Sum(input.Settings, ReservoirKeys.Prompt);
        adiabatic = activity.Sum(input.Settings, ReservoirKeys.Adiabatic);
        double[] decayRate = decay.Hourly();
        double[] dropoutRate = dropout.Hourly();
        logFlux = new double[grid.Shape.Energies][];
        reservoirs = new Reservoir[logFlux.Length];
        for (int j = 0; j < logFlux.Length; j++)
        {
            double energyMeV = grid.EnergyMeV(Outer, j);
            double heldMeV = Math.Clamp(energyMeV, LowestFittedMeV, HighestFittedMeV);
            double logDrive = Math.Log(drive.Factor * drive.OfEnergy(heldMeV));
            double ofDecay = decay.OfEnergy(heldMeV);
            double ofDropout = dropout.OfEnergy(heldMeV);
            reservoirs[j] = new Reservoir(
                source.Factor * source.OfEnergy(energyMeV),
                memory.Factor * memory.OfEnergy(heldMeV));
            double[] flux = reservoirs[j].Flux(
                remembered,
                hour => logDrive + prompt[hour],
                hour => ofDecay * decayRate[hour] + ofDropout * dropoutRate[hour],
                start?[j]);
            logFlux[j] = [.. flux.Zip(adiabatic, (stored, shift) => Math.Log(Math.Max(stored, LeastFlux)) + shift)];
        }
    }

    private int Outer => grid.Shape.Ls - 1;

    private BoundaryCondition Condition
    {
        get
        {
            int length = grid.Shape.NodesPerShell;
            return BoundaryCondition.Value(new UpdatableMatrix(length, [MatrixTerm.OfDay(length, Fill)]));
        }
    }

    public static BoundaryCondition Read(BeltInput input)
    {
        input.Reservoir ??= new ReservoirBoundary(input, start: null);
        return input.Reservoir.Condition;
    }

    /// <summary>
    /// Makes the boundaries of runs that start on a whole hour of this one, from its state then, with other drivers.
    /// </summary>
    public Func<BeltInput, BoundaryCondition> ContinuedFrom(double day)
    {
        int hours = (int)Math.Round(clock.HoursAt(day));
        ReservoirState[] states =
        [
            .. reservoirs.Select((reservoir, j) => new ReservoirState(
                HourlyClock.HoursBeforeStart,
                reservoir.MeanAfter(hours, remembered),
                Math.Exp(logFlux[j][hours - 1] - adiabatic[hours - 1]))),
        ];
        return later => new ReservoirBoundary(later, states).Condition;
    }

    private void Fill(double day, double[] psd)
    {
        int angles = grid.Shape.Angles;
        for (int k = 0; k < angles; k++)
        {
            psd[k] = angles == 1 ? 1 : Math.Sin(grid.AngleRadians(Outer, k)) / MeanSine;
        }

        // The first row holds the shape in angle, so it is scaled last.
        for (int j = logFlux.Length - 1; j >= 0; j--)
        {
            double pc = grid.Pc(Outer, j);
            double mean = Math.Exp(clock.Between(logFlux[j], day)) / (pc * pc);
            for (int k = 0; k < angles; k++)
            {
                psd[j * angles + k] = mean * psd[k];
            }
        }
    }
}
