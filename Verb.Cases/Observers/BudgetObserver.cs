using Verb.Cases.Resuming;
using Verb.Cases.Running;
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
    private string[] labels = [];

    public void Start(Solver solver)
    {
        file = ColumnWriter.Create(Path.Combine(folder, BudgetFile.Name));

        // Users' scripts count on the place of "unaccounted", so it follows "transfer" and further flows come after it.
        List<string> columns = ["time", "content", .. solver.MeasureBudget().Flows.Keys];
        columns.Insert(columns.IndexOf("transfer") + 1, "unaccounted");
        labels = [.. columns];
        BudgetFile.WriteHeader(file, labels);
        Write(solver);
    }

    /// <summary>The file keeps the columns with which it was begun, perhaps by an earlier release.</summary>
    public void Resume(Solver solver, SavedState state)
    {
        file = new ColumnWriter(state.Reopen(BudgetFile.Name));
        labels = BudgetFile.ReadLabels(file.Stream);
    }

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
        ParticleBudget budget = solver.MeasureBudget();
        var row = new Dictionary<string, double>(budget.Flows)
        {
            ["time"] = solver.Day,
            ["content"] = budget.Content,
            ["unaccounted"] = budget.Unaccounted,
        };

        // A flow without a column goes where the release that began the file had it, so that each row adds up.
        foreach (string flow in budget.Flows.Keys.Except(labels))
        {
            row[flow is "below_grid" or "above_grid" ? "transfer" : "unaccounted"] += budget.Flows[flow];
        }

        file!.Row(Array.ConvertAll(labels, label => row.GetValueOrDefault(label)));
        file.Flush();
    }
}
