using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Cases.Waves;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Text;
using Verb.Formats.Waves;

namespace Verb.Cases;

/// <summary>
/// The diffusion coefficients that a run would use for one wave, with its MLT share and Kp applied, as
/// <c>verb coefficients</c> writes them.
/// </summary>
/// <param name="WaveFile">The wave's .ini file.</param>
/// <param name="Ls">The shells, rising from 1 or more.</param>
/// <param name="EnergiesMeV">The kinetic energies, rising.</param>
/// <param name="AnglesDegrees">The equatorial pitch angles, rising within 0 to 90.</param>
public sealed record CoefficientTable(
    string WaveFile,
    IReadOnlyList<double> Ls,
    IReadOnlyList<double> EnergiesMeV,
    IReadOnlyList<double> AnglesDegrees)
{
    /// <summary>Settings that beat those of the wave file, each as <c>key=value</c>.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>When null, the file's DxxKp.</summary>
    public double? Kp { get; init; }

    /// <summary>All cores when 0. The result does not depend on it.</summary>
    public int Threads { get; init; }

    /// <summary>Computes the table and writes it as a .plt file.</summary>
    /// <exception cref="InputException">The wave file is wrong, or the path cannot take the table.</exception>
    public void Write(string path, ILogger? log = null, IProgress<RunProgress>? progress = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(Threads);
        if (Kp is not (null or (>= 0 and <= 9)))
        {
            throw new ArgumentException($"Expected Kp from 0 to 9, found {Kp}.");
        }

        log ??= NullLogger.Instance;
        TableShell[] shells = Shells();
        string file = Path.GetFullPath(WaveFile);
        var folder = new InputFolder(".", log);
        WaveSource wave = WaveSource.Read(file, folder, [.. Overrides.Select(IniFile.FromArgument)]);
        double kp = Kp ?? wave.Settings.Get(WaveKeys.ReferenceKp);
        wave.CheckCovers(shells);

        // A place that cannot take the table, or that holds its input, is refused before anything is computed.
        string target = TargetFile.Check(path);
        if (target == file || folder.Files.Contains(target))
        {
            throw Place.CommandLine.Error($"--out {path}: this file is an input: expected another name");
        }

        WaveTable table = wave.Table(
            shells,
            kp,
            Threads == 0 ? Environment.ProcessorCount : Threads,
            share => progress?.Report(new RunProgress($"Coefficients of {wave.Label}", share)));
        using (ColumnWriter writer = ColumnWriter.Create(target))
        {
            WaveTableWriter.Write(writer, table, $"{wave.Label} at Kp {kp:G3}");
        }

        log.LogInformation(
            "Wrote {Shape} nodes at Kp {Kp:G3} to {Path}",
            TableShell.ShapeOf(shells),
            kp,
            new Place(target));
    }

    private static double[] Rising(IReadOnlyList<double> nodes, double least, double most, string name)
    {
        bool rises = nodes.Zip(nodes.Skip(1)).All(pair => pair.First <= pair.Second);
        return nodes.Count > 0 && rises && nodes[0] >= least && nodes[^1] <= most
            ? [.. nodes]
            : throw new ArgumentException($"Expected values that rise within {least} to {most}.", name);
    }

    private TableShell[] Shells()
    {
        double[] ls = Rising(Ls, 1, double.MaxValue, nameof(Ls));
        double[] mev = Rising(EnergiesMeV, double.Epsilon, double.MaxValue, nameof(EnergiesMeV));
        double[] degrees = Rising(AnglesDegrees, 0, 90, nameof(AnglesDegrees));
        if ((double)ls.Length * mev.Length * degrees.Length > Limits.Nodes)
        {
            throw Place.CommandLine.Error(
                $"--L, --energy and --angle ask for more than the limit of {Limits.Nodes} nodes");
        }

        double[] radians = Array.ConvertAll(degrees, double.DegreesToRadians);
        return Array.ConvertAll(ls, l => new TableShell(l, mev, radians));
    }
}
