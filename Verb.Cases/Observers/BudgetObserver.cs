using Verb.Simulation;
using Verb.Diffusion.Budget;
using Verb.Formats.Results;
using Verb.Formats.Text;
using Verb.Cases;
using Verb.Cases.Resuming;
using Verb.Cases.Running;

namespace Verb.Cases.Observers;

/// <summary>Writes budget.dat: the content, each flow since the start, and the change of content that the flows do not explain.</summary>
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

    public void Finish()
    {
    }

    public void Dispose() => file?.Dispose();

    private void Write(Solver solver)
    {
        (double content, Flows flows) = (solver.Ledger.Content(solver.State), solver.Ledger.Totals);
        Span<double> row = stackalloc double[Flows.Count + 3];
        (row[0], row[1], row[^1]) = (solver.Day, content, content - solver.InitialContent - flows.Sum());
        ((ReadOnlySpan<double>)flows).CopyTo(row[2..]);
        file!.Row(row);
        file.Flush();
    }
}
