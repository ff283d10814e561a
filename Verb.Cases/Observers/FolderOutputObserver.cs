using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Formats.Ini;
using Verb.Formats.Verb4D;
using Verb.Simulation;

namespace Verb.Cases.Observers;

/// <summary>Writes VERB-4D's files: PSD0, the numbered states, and their list.</summary>
internal sealed class FolderOutputObserver(FolderOutput output, Schedule schedule, Settings settings) : IObserver
{
    private readonly FileForm form = FolderKeys.FormIn(settings);
    private readonly FileForm initialForm = settings.Get(FolderKeys.InitialForm);
    private readonly bool listed = settings.Get(FolderKeys.WriteList);
    private readonly BackgroundWriter background = new();

    public void Start(Solver solver) =>
        background.Write(
            solver.State,
            psd =>
            {
                if (listed)
                {
                    output.StartList();
                }

                output.WriteInitial(initialForm, schedule.StartDay, psd);
                Write(0, schedule.OriginDay, psd);
            });

    /// <summary>A numbered file from after the checkpoint is written anew in its turn.</summary>
    public void Resume(Solver solver, SavedState state)
    {
        if (listed)
        {
            state.Reopen(FolderOutput.ListName).Dispose();
        }
    }

    public void AfterStep(int step, Solver solver)
    {
        if (schedule.IsOutput(step))
        {
            WriteInBackground(step / schedule.OutputEvery, solver.Day, solver.State);
        }
    }

    public void Save(SavedState state)
    {
        background.Wait();
        if (listed)
        {
            state.KeepFile(FolderOutput.ListName);
        }
    }

    public void Finish() => background.Wait();

    public void Dispose() => background.Dispose();

    private void WriteInBackground(int number, double day, ReadOnlySpan<double> psd) =>
        background.Write(psd, copy => Write(number, day, copy));

    private void Write(int number, double day, double[] psd)
    {
        string name = output.WriteState(form, number, day, psd);
        if (listed)
        {
            output.AddToList(day, name);
        }
    }
}
