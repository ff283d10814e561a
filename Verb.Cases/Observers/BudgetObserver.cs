using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Diffusion.Budget;
using Verb.Formats.Results;
using Verb.Formats.Text;
using Verb.Simulation;

namespace Verb.Cases.Observers;

/// <summary>
/// Writes budget.dat: the content, each flow since the start, and the change of content that the flows do not explain.
/// </summary>
internal sealed class BudgetObserver(string folder, Schedule schedule) : IObserver
{
    private ColumnWriter? file;

    public void Start(Solver solver)
    {
        file = ColumnWriter.Create(Path.Combine(folder, BudgetFile.Name));
        BudgetFile.WriteHeader(file);
        Write(solver);
    }

    public void Resume(Solver solver, SavedState state) => file = new ColumnWriter(state.Reopen(BudgetFile.Name));

    public void AfterStep(int step, Solver solver)
    {
        if (schedule.IsOutput(step))
        {
            Write(solver);
        }
    }

    public void Save(SavedState state) => state.KeepFile(BudgetFile.Name);

    public void Finish() { }

    public void Dispose() => file?.Dispose();

    private void Write(Solver solver)
    {
        double content = solver.Ledger.Content(solver.State);
        Flows flows = solver.Ledger.Totals;
        Span<double> row = stackalloc double[Flows.Count + 3];
        row[0] = solver.Day;
        row[1] = content;
        row[^1] = content - solver.InitialContent - flows.Sum();
        ((ReadOnlySpan<double>)flows).CopyTo(row[2..]);
        file!.Row(row);
        file.Flush();
    }
}
