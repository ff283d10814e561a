using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Cases.Belt;
using Verb.Cases.Logging;
using Verb.Cases.Observers;
using Verb.Formats;
using Verb.Formats.Checkpoints;
using Verb.Formats.Hdf5;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Results;
using Verb.Formats.Stored;
using Verb.Grid;

namespace Verb.Cases.Running;

/// <summary>
/// What a refused run leaves for a script that ignores the exit code: the refusal in the log, and the grid if the run
/// may have been made just for that. Nothing is lost, and a folder in which another run is at work is not touched.
/// </summary>
/// <param name="caseFile">The case's .ini file.</param>
/// <param name="chosenFolder">The output folder, if the user chose one.</param>
[Experimental("VerbInternal")]
public sealed class RefusedRun(string caseFile, string? chosenFolder)
{
    /// <summary>The files that belong to one grid.</summary>
    private static readonly string[] OnGrid =
    [
        PsdFile.Name,
        Hdf5Writer.Name,
        GridFile.LocalName,
        GridFile.RadialName,
        GridFile.InvariantName,
        DriverFile.Name,
        BudgetFile.Name,
        CheckpointFile.Name,
    ];

    private readonly string caseFolder = Path.GetDirectoryName(caseFile)!;

    private string OutputFolder => chosenFolder ?? Path.Combine(caseFolder, "Output");

    /// <summary>
    /// Scripts run a case whose tables and boundaries are yet to be made, to learn the grid on which to make them.
    /// </summary>
    public void LeaveGrid(IEnumerable<IniEntry> overrides, InputException refusal, ILogger log) =>
        Attempt(() =>
        {
            var settings = new Settings(caseFile, ParameterKeys.Table, overrides, NullLogger.Instance);
            bool isScripts = settings.Has(ScriptKeys.SolveMatrix);
            if (!refusal.IsOfMissingFile && !isScripts && settings.Get(RunKeys.Days) > 0)
            {
                return;
            }

            DiskSpace.Require(OutputFolder, GridFilesObserver.Bytes(GridSetup.ShapeOf(settings), isScripts));
            BeltGrid grid = GridSetup.Read(settings);
            using IDisposable turn = FolderLock.Take(OutputFolder);
            MoveAsideUnlessOn(grid, log);
            GridFilesObserver.Write(OutputFolder, grid, isScripts);
            log.LogInformation("The grid is in {Folder}", new Place(OutputFolder));
        });

    /// <summary>Adds the waiting lines to the log, below those of the run whose output is still there.</summary>
    public void LeaveLog(LogFile file) =>
        Attempt(() =>
        {
            string path = Path.Combine(chosenFolder ?? caseFolder, LogFile.Name);
            if (file.IsOpen || (chosenFolder is not null && !File.Exists(path)))
            {
                return;
            }

            using IDisposable? turn = Directory.Exists(OutputFolder) ? FolderLock.Take(OutputFolder) : null;
            file.Open(path, append: true);
        });

    /// <summary>The refusal is what the user must see, so no further fault may take its place.</summary>
    private static void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            // The grid is itself at fault, or the folder is busy or cannot be written.
        }
    }

    private static ulong HashOf(string path) => FileHash.Of(path, 0, new FileInfo(path).Length);

    private void MoveAsideUnlessOn(BeltGrid grid, ILogger log)
    {
        string In(string name) => Path.Combine(OutputFolder, name);
        if (!File.Exists(In(PsdFile.Name)) && !File.Exists(In(Hdf5Writer.Name)))
        {
            return;
        }

        string draft = In($"{GridFile.LocalName}.new");
        GridFile.Write(draft, grid, grid.LocalPc);
        bool fits = File.Exists(In(GridFile.LocalName)) && HashOf(draft) == HashOf(In(GridFile.LocalName));
        File.Delete(draft);
        if (fits)
        {
            return;
        }

        string aside = Enumerable
            .Range(1, int.MaxValue)
            .Select(n => In($"earlier-{n}"))
            .First(path => !Path.Exists(path));
        Directory.CreateDirectory(aside);
        foreach (string name in OnGrid.Where(name => File.Exists(In(name))))
        {
            File.Move(In(name), Path.Combine(aside, name));
        }

        // The record holds the date of that output, but may also be the case that was just refused.
        if (File.Exists(In(StoredRun.RecordName)))
        {
            File.Copy(In(StoredRun.RecordName), Path.Combine(aside, StoredRun.RecordName));
        }

        log.LogWarning("the earlier output is on another grid, and has moved to {Folder}", new Place(aside));
    }
}
