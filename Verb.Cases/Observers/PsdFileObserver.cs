using Verb.Cases.Belt;
using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Formats.Results;
using Verb.Formats.Text;
using Verb.Grid;
using Verb.Simulation;

namespace Verb.Cases.Observers;

/// <summary>Writes OutPSD.dat.</summary>
internal sealed class PsdFileObserver(string folder, Schedule schedule, Shape shape) : IObserver
{
    private readonly BackgroundWriter background = new();
    private ColumnWriter? file;

    public void Start(Solver solver)
    {
        File.Delete(Path.Combine(folder, Formats.Hdf5.Hdf5Writer.Name));
        file = ColumnWriter.Create(Path.Combine(folder, PsdFile.Name));
        PsdFile.WriteHeader(file);
        Write(solver.Day, solver.State);
    }

    public void Resume(Solver solver, SavedState state) => file = new ColumnWriter(state.Reopen(PsdFile.Name));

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
        state.KeepFile(PsdFile.Name);
    }

    public void Finish() => background.Wait();

    public void Dispose()
    {
        background.Dispose();
        file?.Dispose();
    }

    private void Write(double day, ReadOnlySpan<double> psd) =>
        background.Write(psd, copy => PsdFile.WriteZone(file!, shape, day, BeltCase.Floored(copy)));
}
