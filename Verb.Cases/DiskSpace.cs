using Verb.Formats;

namespace Verb.Cases;

/// <summary>Refuses a run whose output would not fit.</summary>
[Experimental("VerbInternal")]
public static class DiskSpace
{
    /// <summary>A number in <c>%e</c> form, with its separator.</summary>
    public const int BytesPerNumber = 13;

    /// <summary>The large files of an earlier run, which this one replaces or carries on.</summary>
    private static readonly string[] OwnFiles = ["OutPSD.*", "PSD*.plt*", "*_grid.plt", "checkpoint.*"];

    /// <summary>The files of any run: the checkpoint and its draft, the small tables, and the log.</summary>
    public static double Common(double nodes, Schedule schedule) =>
        2 * sizeof(double) * nodes + 400.0 * schedule.Outputs + 30e3;

    public static void Require(string folder, double bytes)
    {
        folder = Path.GetFullPath(folder);
        string existing = folder;
        while (!Path.Exists(existing) && Path.GetDirectoryName(existing) is { } parent)
        {
            existing = parent;
        }

        if (File.Exists(existing))
        {
            throw new Place(existing).Error("expected a folder for the output, found a file");
        }

        if (FreeBytes(existing) is not { } free || bytes <= free)
        {
            return;
        }

        free += existing == folder ? OwnBytes(folder) : 0;
        if (bytes > free)
        {
            throw new Place(folder).Error(
                $"the output needs {MemoryBudget.Spelled(bytes)}, and this disk has room for "
                    + $"{MemoryBudget.Spelled(free)}: "
                    + "write fewer outputs, or choose another disk with --out");
        }
    }

    private static long OwnBytes(string folder) =>
        OwnFiles.SelectMany(new DirectoryInfo(folder).GetFiles).Sum(file => file.Length);

    /// <summary>Null where the system does not say, as on some network drives.</summary>
    private static long? FreeBytes(string folder)
    {
        try
        {
            return new DriveInfo(folder) is { TotalSize: > 0 } drive ? drive.AvailableFreeSpace : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
