using Verb.Cases.Belt;
using Verb.Cases.Belt.Driving;
using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Formats;
using Verb.Formats.Hdf5;
using Verb.Formats.Results;
using Verb.Formats.Stored;
using Verb.Simulation;

namespace Verb.Cases.Observers;

/// <summary>Writes OutPSD.h5 in place of OutPSD.dat, in single precision: the same seven digits.</summary>
internal sealed class Hdf5Observer(string folder, Schedule schedule, RunDescription run, Drivers drivers) : IObserver
{
    private const string Outputs = "hdf5 outputs";

    private readonly BackgroundWriter background = new();
    private Hdf5Writer? file;

    /// <summary>
    /// About the length of the file: its header, three grids, and f and the flux with their share of the index.
    /// </summary>
    public static double Bytes(double nodes, int outputs) =>
        40e3 + 3 * sizeof(double) * nodes + outputs * (2 * sizeof(float) * nodes + 310);

    public void Start(Solver solver)
    {
        File.Delete(Path.Combine(folder, PsdFile.Name));

        // A program that has the old file open, and locked, keeps it.
        File.Delete(Path.Combine(folder, Hdf5Writer.Name));
        file = new Hdf5Writer(
            new FileStream(
                Path.Combine(folder, Hdf5Writer.Name),
                FileMode.Create,
                FileAccess.Write,
                FileShare.ReadWrite,
                bufferSize: 0),
            run,
            sizeof(float));
        Write(solver.Day, solver.State);
    }

    public void Resume(Solver solver, SavedState state)
    {
        long outputs = (long)state.Get(Outputs, 1)[0];
        file = new Hdf5Writer(state.Reopen(Hdf5Writer.Name), run, sizeof(float), outputs);
        if (!file.Fits)
        {
            throw new Place(Path.Combine(folder, Hdf5Writer.Name)).Error(
                "cannot resume: the settings no longer fit the room that this file has for them");
        }

        file.Mend();
    }

    public void AfterStep(int step, Solver solver)
    {
        if (schedule.IsOutput(step))
        {
            Write(solver.Day, solver.State);
        }
    }

    public void Save(SavedState state)
    {
        background.Wait();
        state.KeepFile(Hdf5Writer.Name);
        state.Set(Outputs, file!.Outputs);
    }

    public void Finish() => background.Wait();

    public void Dispose()
    {
        background.Dispose();
        file?.Dispose();
    }

    private void Write(double day, ReadOnlySpan<double> psd)
    {
        double kp = drivers.Kp.At(day);
        double lpp = drivers.Lpp(day);
        background.Write(psd, copy => file!.Append(new Snapshot(day, BeltCase.Floored(copy)) { Kp = kp, Lpp = lpp }));
    }
}
