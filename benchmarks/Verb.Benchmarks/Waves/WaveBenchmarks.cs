using System.Diagnostics;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Benchmarks.Runs;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Waves;
using Verb.Grid;
using Verb.Cases.Waves;

namespace Verb.Benchmarks.Waves;

/// <summary>The time, memory and convergence of computed wave coefficients.</summary>
internal static class WaveBenchmarks
{
    private const string Usage = """
        waves time VERB WAVE...     each wave on 12 x 41 x 45 nodes, by a whole process, and from the cache on the storm's grid
        waves converge WAVE...      what doubling every quadrature changes on four of those shells
        waves piran PYTHON FOLDER   one node beside the PIRAN checkout in FOLDER
        """;

    /// <summary>The nodes that <c>verb coefficients</c> has by default.</summary>
    public static TableShell[] Shells { get; } =
        Array.ConvertAll(Axis.Linear(1.5, 7, 12), l => new TableShell(l, Axis.Log(0.01, 10, 41), Array.ConvertAll(Axis.Linear(1, 89, 45), double.DegreesToRadians)));

    public static int Run(string[] args)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("verb-benchmark-");
        Environment.SetEnvironmentVariable("VERB_CACHE", scratch.FullName);
        try
        {
            switch (args)
            {
                case ["time", var verb, _, ..]:
                    Array.ForEach(args[2..], wave => Time(verb, wave, scratch.FullName));
                    return 0;
                case ["converge", _, ..]:
                    Array.ForEach(args[1..], Converge);
                    return 0;
                case ["piran", var python, var folder]:
                    BesidePiran.Run(python, folder, scratch.FullName);
                    return 0;
                default:
                    Console.Error.WriteLine(Usage);
                    return 2;
            }
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static WaveSource Read(string wave, params string[] overrides) => WaveSource.Read(wave, new InputFolder(".", NullLogger.Instance), overrides.Select(IniFile.FromArgument));

    private static void Time(string verb, string wave, string scratch)
    {
        Timing process = Timing.Of(verb, ["coefficients", wave, "--out", Path.Combine(scratch, "table.plt")]);
        var storm = new BeltGrid(Axis.Linear(1, 6.6, 29), Axis.Log(0.01, 10, 41), Axis.Linear(0.3, 89.7, 45));
        (double Wall, double Cpu) Prepare()
        {
            (long began, TimeSpan cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
            WaveSource source = Read(wave);
            source.CheckCovers(storm);
            source.OnGrid(storm, 4, 4, Environment.ProcessorCount, null);
            return (Stopwatch.GetElapsedTime(began).TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds);
        }

        ((double Wall, double Cpu) cold, (double Wall, double Cpu) warm) = (Prepare(), Prepare());
        Console.WriteLine($"{Path.GetFileName(wave),-22} {process}   storm's grid: {cold.Wall:F1} s ({cold.Cpu:F1} s of CPU), cached {1000 * warm.Wall:F0} ms ({1000 * warm.Cpu:F0} ms of CPU)");
    }

    private static void Converge(string wave)
    {
        TableShell[] shells = [.. Shells.Where((_, i) => i % 3 == 1)];
        (WaveTable plain, WaveTable fine) = (Read(wave).Table(shells, 4, Environment.ProcessorCount, null), Read(wave, "refinement=2").Table(shells, 4, Environment.ProcessorCount, null));
        int perShell = fine.Shape.Energies * fine.Shape.Angles;
        IEnumerable<(double ShareOfPeak, double Change)> Changes(double[] from, double[] to, double[] scale)
        {
            double[] peaks = [.. scale.Chunk(perShell).Select(shell => shell.Max())];
            return scale.Select((size, i) => (size / peaks[i / perShell], Math.Abs(from[i] - to[i]) / size));
        }

        // Dpα changes sign, so √(Dαα Dpp) is its measure.
        double[] mixed = [.. fine.Daa!.Zip(fine.Dpp!, (daa, dpp) => Math.Sqrt(daa * dpp))];
        (double ShareOfPeak, double Change)[] all = [.. Changes(plain.Daa!, fine.Daa!, fine.Daa!), .. Changes(plain.Dpa!, fine.Dpa!, mixed), .. Changes(plain.Dpp!, fine.Dpp!, fine.Dpp!)];
        string Above(double share)
        {
            double[] changes = [.. all.Where(value => value.ShareOfPeak > share).Select(value => value.Change)];
            return $"above {share:P1} of the shell's peak: at most {changes.Max():P1}, {changes.Count(change => change > 0.02)} of {changes.Length} over 2%";
        }

        Console.WriteLine($"{Path.GetFileName(wave),-22} {Above(0.01)}; {Above(0.001)}");
    }
}
