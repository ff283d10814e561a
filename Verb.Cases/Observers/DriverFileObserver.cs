using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Formats.Results;
using Verb.Formats.Text;
using Verb.Simulation;

namespace Verb.Cases.Observers;

/// <summary>One column of out1d.dat.</summary>
internal sealed record DriverColumn(string Label, Func<double, double> OnDay);

/// <summary>Writes out1d.dat.</summary>
internal sealed class DriverFileObserver(string folder, Schedule schedule, DriverColumn[] columns) : IObserver
{
    private readonly double[] row = new double[1 + columns.Length];
    private ColumnWriter? file;

    public void Start(Solver solver)
    {
        file = ColumnWriter.Create(Path.Combine(folder, DriverFile.Name));
        DriverFile.WriteHeader(file, columns.Select(column => column.Label));
        Write(solver.Day);
    }

    public void Resume(Solver solver, SavedState state) => file = new ColumnWriter(state.Reopen(DriverFile.Name));

    public void AfterStep(int step, Solver solver)
    {
        if (schedule.IsOutput(step))
        {
            Write(solver.Day);
        }
    }

    public void Save(SavedState state) => state.KeepFile(DriverFile.Name);

    public void Finish() { }

    public void Dispose() => file?.Dispose();

    private void Write(double day)
    {
        row[0] = day;
        for (int i = 0; i < columns.Length; i++)
        {
            row[i + 1] = columns[i].OnDay(day);
        }

        file!.Row(row);
        file.Flush();
    }
}
