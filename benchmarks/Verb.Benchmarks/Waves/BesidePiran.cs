using System.Diagnostics;
using System.Text.Json;
using Verb.Benchmarks.Runs;
using Verb.Formats.Waves;
using Verb.Cases.Waves;
using Verb.Waves.Models;
using Verb.Waves.Plasma;
using Verb.Waves.Scattering;

namespace Verb.Benchmarks.Waves;

/// <summary>One bounce-averaged node by PIRAN's own script, and a table of the same wave by Verb, each on one core.</summary>
internal static class BesidePiran
{
    /// <summary>Fewer latitudes and wave normals than Verb takes, and a hundredth of the normals in PIRAN's example.</summary>
    private const string Input = """
        {
            "particles": ["e", "p+"], "energy": 1, "equatorial_pitch_angle": 60, "l_shell": 4.5, "plasma_over_gyro_ratio": 2.5,
            "mlat_npoints": 15, "mlat_cutoff": 10, "resonances": [-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5],
            "X_min": 0, "X_max": 1, "X_npoints": 21, "X_m": 0, "X_w": 0.57735,
            "freq_cutoff_params": [0.35, 0.15, -1.5, 1.5], "wave_amplitude": 1e-10, "method": 0
        }
        """;

    private static readonly WaveModel Chorus = new(WaveMode.Whistler, new GaussianSpectrum(0.35, 0.15, 0.125, 0.575), WavePower.Uniform(100), new FixedFrequencyRatio(2.5))
    {
        MaxLatitudeDegrees = 10,
        Obliquity = new Obliquity([new WaveNormalZone(0, 30, 0, 45)]),
    };

    public static void Run(string python, string checkout, string scratch)
    {
        File.WriteAllText(Path.Combine(scratch, "input.json"), Input);
        string script = Path.GetFullPath(Path.Combine(checkout, "src", "scripts", "bounce_averaged_diffusion_coefficients.py"));
        double theirs = Timing.Of(python, [script, "-i", "input.json"], scratch).Seconds - Timing.Of(python, [script, "--help"], scratch).Seconds;

        long began = Stopwatch.GetTimestamp();
        ModelledRates.Compute(Chorus, 4, WaveBenchmarks.Shells, 1, null);
        double ours = Stopwatch.GetElapsedTime(began).TotalSeconds / TableShell.ShapeOf(WaveBenchmarks.Shells).Nodes;
        Console.WriteLine($"A node: PIRAN {theirs:F1} s without its start-up, Verb {1000 * ours:F3} ms, {theirs / ours:F0} times less");

        using JsonDocument result = JsonDocument.Parse(File.ReadAllText(Directory.GetFiles(scratch, "results_*.json").Single()));
        double PerDay(string name) => 86400 * result.RootElement.GetProperty(name).GetDouble() / Math.Pow(result.RootElement.GetProperty("momentum").GetDouble(), 2);
        Rates found = new BounceAverage(Chorus).Compute(4, 4.5, double.DegreesToRadians(60), [1])[0];
        Console.WriteLine($"Verb over PIRAN: Daa {found.Daa / PerDay("baDaa"):F3}, Dpa {found.Dpa / PerDay("baDap"):F3}, Dpp {found.Dpp / PerDay("baDpp"):F3}");
    }
}
