using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.App.Plots;
using Verb.Cases;
using Verb.Cases.Resuming;
using Verb.Cases.Running;
using Verb.Formats;
using Verb.Formats.Keys;
using Verb.Formats.Stored;
using Verb.Simulation;

namespace Verb.App;

/// <summary>What a finished run shows: a few lines on how the belt changed, and the overview picture.</summary>
internal sealed class RunEnding(Case loaded, string folder, ILogger log) : IObserver
{
    public const string PictureName = "overview.png";

    private readonly List<string> lines = [];
    private Solver? solver;

    /// <summary>Whether the summary is wanted.</summary>
    public bool Summarises { get; init; }

    /// <summary>Draws the overview of a sweep's member, and prints nothing.</summary>
    public static void DrawMember(Case member, string folder, ILogger log) =>
        new RunEnding(member, folder, log).Show(TextWriter.Null);

    /// <summary>The picture of an earlier run goes with its output.</summary>
    public void Start(Solver solver)
    {
        this.solver = solver;
        if (File.Exists(Path.Combine(folder, PictureName)))
        {
            File.Delete(Path.Combine(folder, PictureName));
        }
    }

    public void Resume(Solver solver, SavedState state) => Start(solver);

    public void AfterStep(int step, Solver solver) { }

    public void Save(SavedState state) { }

    public void Finish()
    {
        if (Summarises)
        {
            lines.AddRange(RunSummary.Of(solver!, loaded.Schedule));
        }
    }

    public void Dispose() { }

    /// <summary>
    /// Call it when the output is closed. A run of one step, which scripts start again and again, draws nothing.
    /// </summary>
    public void Show(TextWriter output)
    {
        lines.ForEach(output.WriteLine);
        if (loaded.Schedule is { Steps: > 1, Outputs: > 1 }
            && loaded.Settings.Get(OutputKeys.PictureIn(loaded.Settings.Table)))
        {
            DrawOverview(Path.Combine(folder, PictureName), Summarises ? output : TextWriter.Null);
        }
    }

    /// <summary>The output is whole by now, so no failure here may fail the run.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DrawOverview(string path, TextWriter output)
    {
        try
        {
            new RunPlot(StoredRun.Open(folder, NullLogger.Instance)).Overview().Save(path);
            output.WriteLine($"Picture: {new Place(path)}");
        }
        catch (Exception error)
        {
            log.LogWarning("the run is complete, but has no picture: {Cause}", error.Message);
        }
    }
}
