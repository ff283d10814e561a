using Verb.Cases.Logging;
using Verb.Cases.Observers;
using Verb.Cases.Running;
using Verb.Formats.Checkpoints;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Results;
using Verb.Formats.Stored;

namespace Verb.Cases.Belt;

/// <summary>The further files that the scripts of the original's users ask for: see docs/scripts.md.</summary>
internal sealed class ScriptOutput
{
    private static readonly string[] OtherOutputs =
    [
        GridFile.LocalName,
        GridFile.RadialName,
        GridFile.InvariantName,
        DriverFile.Name,
        BudgetFile.Name,
        CheckpointFile.Name,
        StoredRun.RecordName,
        LogFile.Name,
    ];

    private readonly BeltInput input;
    private readonly string ownFolder;
    private readonly (string Name, double Day)[] matrixFiles = [];

    /// <summary>Call once every input has been found.</summary>
    /// <param name="input">The case.</param>
    /// <param name="ownFolder">Its output folder, when the user chooses no other.</param>
    public ScriptOutput(BeltInput input, string ownFolder)
    {
        this.input = input;
        this.ownFolder = ownFolder;
        CheckCopy();
        if (Settings.Has(ScriptKeys.SolveMatrix) && Settings.Get(ScriptKeys.SolveMatrix))
        {
            matrixFiles = MatrixFiles();
        }
    }

    public double DiskBytes => matrixFiles.Length * StepMatrixFile.Bytes(input.Shape);

    private Settings Settings => input.Settings;

    /// <summary>They come after the writer of OutPSD.dat, whose file must be whole when they finish.</summary>
    public IEnumerable<IObserver> Writers(string folder)
    {
        if (CopyPath(folder) != Path.Combine(folder, PsdFile.Name))
        {
            yield return new PsdCopyObserver(folder, CopyPath(folder));
        }

        if (matrixFiles.Length > 0)
        {
            string matrixFolder = Path.Combine(folder == ownFolder ? input.Folder.Root : folder, StepMatrixFile.Folder);
            yield return new StepMatrixObserver(matrixFolder, input.Schedule.StepDays, matrixFiles);
        }
    }

    /// <summary>A file for each Kp at which a step ends. A run of no steps has that of the first.</summary>
    private (string Name, double Day)[] MatrixFiles()
    {
        if (!StepMatrixFile.Holds(input.Shape))
        {
            throw Settings
                .Entry(ScriptKeys.SolveMatrix)
                .Error($"the matrices of {input.Shape} nodes are past the 2 GB of a .mat variable");
        }

        return
        [
            .. Enumerable
                .Range(1, Math.Max(input.Schedule.Steps, 1))
                .Select(input.Schedule.DayOf)
                .Select(day => (Name: StepMatrixFile.NameFor(input.Drivers.Kp.At(day)), Day: day))
                .DistinctBy(file => file.Name),
        ];
    }

    private void CheckCopy()
    {
        string copyPath = CopyPath(ownFolder);
        if (copyPath == Path.Combine(ownFolder, PsdFile.Name))
        {
            return;
        }

        IniEntry entry = Settings.Entry(Settings.Has(ScriptKeys.PsdName) ? ScriptKeys.PsdName : ScriptKeys.PsdFolder);
        if (Settings.Get(OutputKeys.Format) != OutputFormat.Text)
        {
            throw entry.Error($"this names a text file: expected {OutputKeys.Format.Name} = text");
        }

        string name = Path.GetFileName(copyPath);
        if (name == ""
            || OtherOutputs.Contains(name, StringComparer.OrdinalIgnoreCase)
            || input.Folder.Files.Contains(copyPath))
        {
            throw entry.Error("expected the name of a file that is neither an input nor another output of the run");
        }
    }

    /// <summary>A run that is sent to another folder writes nothing outside it, so that many can run at once.</summary>
    private string CopyPath(string folder)
    {
        string name = Given(ScriptKeys.PsdName) ?? PsdFile.Name;
        if (folder != ownFolder)
        {
            return Path.Combine(folder, Path.GetFileName(name));
        }

        return Path.GetFullPath(Path.Combine(Given(ScriptKeys.PsdFolder) ?? ownFolder, name), input.Folder.Root);
    }

    private string? Given(Key<IniEntry> key) => Settings.Has(key) ? Settings.Get(key).Value.Replace('\\', '/') : null;
}
