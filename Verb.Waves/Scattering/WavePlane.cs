using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Verb.Waves.Models;
using Verb.Waves.Plasma;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;

namespace Verb.Waves.Scattering;

/// <summary>
/// The waves along a stretch of one bounce, on a grid with a row for each latitude and a column for each frequency.
/// Nothing here depends on the electron's energy, so the dispersion relation is solved once for all energies.
/// </summary>
internal sealed class WavePlane
{
    /// <summary>Room after the last node, for whole vectors.</summary>
    public const int Padding = 64;

    private readonly WaveMode mode;
    private readonly WaveNormalRule normals;
    private readonly (
        Doubles Power,
        Doubles Right,
        Doubles Parallel,
        Doubles Left,
        Doubles Along,
        Doubles Across
    )[] atNode;

    public WavePlane(
        WaveModel wave,
        double kp,
        double l,
        double sine,
        PathPoint[] path,
        double[] frequencies,
        WaveNormalRule normals,
        SheetStore store)
    {
        mode = wave.Mode;
        this.normals = normals;
        Columns = frequencies.Length;
        Nodes = path.Length * frequencies.Length;
        Frequency = new float[Nodes + Padding];
        atNode = new (Doubles, Doubles, Doubles, Doubles, Doubles, Doubles)[normals.Groups];
        Sheets = store.Take(normals.Count, Nodes + Padding);
        double unit = wave.UnitAt(l);
        int[] bands = new int[Nodes];
        for (int row = 0, i = 0; row < path.Length; row++)
        {
            ColdPlasma local = wave.PlasmaAt(l, path[row].LatitudeDegrees);
            double sinAngle = sine * Math.Sqrt(local.Field);
            for (int column = 0; column < Columns; column++, i++)
            {
                Dielectric plasma = local.At(unit * frequencies[column]);
                Frequency[i] = (float)(plasma.Frequency / local.Field);
                bands[i] = plasma.Band;
                Store(i, Solve(plasma), local.Field, sinAngle, path[row].CosAngle);
            }
        }

        CloseCells(bands);
        PhaseSteps = StepsOf(
            path,
            Array.ConvertAll(path, point => point.Time * Math.Pow(10, wave.Power.Log10(kp, l, point.LatitudeDegrees))));
        FrequencySteps = StepsOf(frequencies, wave.Spectrum, unit);
    }

    public int Columns { get; }

    public int Nodes { get; }

    /// <summary>ω / b at each node.</summary>
    public float[] Frequency { get; }

    /// <summary>Four a row: 1 − cos φ and its step; then a and b, where time times wave power is a + b sin φ.</summary>
    public float[] PhaseSteps { get; }

    /// <summary>
    /// Eight a column: at 0, the three coefficients of its share of the power, a parabola along the step; at 4, the
    /// frequency and its step.
    /// </summary>
    public float[] FrequencySteps { get; }

    public WaveSheet[] Sheets { get; }

    private static float[] StepsOf(PathPoint[] path, double[] weights)
    {
        float[] steps = new float[4 * path.Length];
        for (int i = 0; i + 1 < path.Length; i++)
        {
            (double sin, double cos) = Math.SinCos(path[i].Phase);
            (double nextSin, double nextCos) = Math.SinCos(path[i + 1].Phase);

            // Across a sliver the slope would only magnify the rounding of sin φ.
            double slope = (weights[i + 1] - weights[i]) / Math.Max(nextSin - sin, 1e-5);
            Vector128
                .Create((float)(1 - cos), (float)(cos - nextCos), (float)(weights[i] - slope * sin), (float)slope)
                .CopyTo(steps, 4 * i);
        }

        return steps;
    }

    private static float[] StepsOf(double[] frequencies, Spectrum spectrum, double unit)
    {
        float[] steps = new float[8 * frequencies.Length];
        for (int i = 0; i + 1 < frequencies.Length; i++)
        {
            double step = frequencies[i + 1] - frequencies[i];
            double Share(double t) => step * spectrum.Share(frequencies[i] + t * step);
            double first = Share(0);
            double middle = Share(0.5);
            double last = Share(1);
            Vector256
                .Create(
                    (float)first,
                    (float)(4 * middle - 3 * first - last),
                    (float)(2 * (first + last) - 4 * middle),
                    0,
                    (float)(unit * frequencies[i]),
                    (float)(unit * step),
                    0,
                    0)
                .CopyTo(steps, 8 * i);
        }

        return steps;
    }

    /// <summary>
    /// Finds the waves of every normal and returns their summed power, which is g(tan θ) per volume of wavenumber space
    /// (Glauert and Horne 2005).
    /// </summary>
    private double Solve(in Dielectric plasma)
    {
        double cone = plasma.ConeTangent(mode);
        Doubles total = Doubles.Zero;
        for (int group = 0; group < atNode.Length; group++)
        {
            WaveNormals normal = normals.Within(cone, group);
            PlaneWaves wave = plasma.Waves(mode, normal.Sin, normal.Cos);
            Doubles power = normal.Weight * wave.Wavenumber * wave.Wavenumber * Vector256.Abs(wave.WavenumberSlope);
            power &= Vector256.IsFinite(power * wave.Right * wave.Parallel);
            atNode[group] = (
                power,
                wave.Right,
                wave.Parallel,
                wave.Left,
                wave.Wavenumber * normal.Cos,
                wave.Wavenumber * normal.Sin);
            total += power;
        }

        return Vector256.Sum(total);
    }

    private void Store(int node, double totalPower, double field, double sinAngle, double cosAngle)
    {
        static Vector128<float> Single(Doubles values) => Vector128.Narrow(values.GetLower(), values.GetUpper());
        double share = 1 / totalPower;
        double cotangent = cosAngle / sinAngle;
        double doppler = cosAngle / field;
        double argument = sinAngle / field;
        for (int group = 0; group < atNode.Length; group++)
        {
            ref var wave = ref atNode[group];
            Vector128<float> root = Vector128.Sqrt(Single(wave.Power * share));
            Vector128<float> along = Single(wave.Along * doppler);
            Vector128<float> across = Single(wave.Across * argument);
            Vector128<float> right = root * Single(wave.Right);
            Vector128<float> parallel = root * Single(wave.Parallel * cotangent);
            Vector128<float> left = root * Single(wave.Left);

            // Each sheet takes one lane of all four factors, which two interleavings bring side by side.
            Doubles first = Interleave(right, parallel);
            Doubles second = Interleave(left, across);
            uint propagating = Vector256.GreaterThan(wave.Power, Doubles.Zero).ExtractMostSignificantBits();
            int sheet = group * Doubles.Count;
            Open(propagating & 1, sheet, node, along[0], Vector128.Create(first[0], second[0]));
            Open(propagating & 2, sheet + 1, node, along[1], Vector128.Create(first[1], second[1]));
            Open(propagating & 4, sheet + 2, node, along[2], Vector128.Create(first[2], second[2]));
            Open(propagating & 8, sheet + 3, node, along[3], Vector128.Create(first[3], second[3]));
        }
    }

    /// <summary>The pairs of lanes of the two, each pair in the room of one double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Interleave(Vector128<float> a, Vector128<float> b) =>
        Vector256.Shuffle(Vector256.Create(a, b), Vector256.Create(0, 4, 1, 5, 2, 6, 3, 7)).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open(uint propagates, int sheet, int node, float doppler, Vector128<double> coupling)
    {
        if (propagates != 0)
        {
            WaveSheet waves = Sheets[sheet];
            waves.Doppler[node] = doppler;
            waves.Open[node] = -1;
            coupling.AsSingle().CopyTo(waves.Coupling, 4 * node);
        }
    }

    /// <summary>
    /// Turns marks on nodes into marks on cells. An EMIC wave also stops at each ion gyrofrequency, however thin the
    /// stop band above it.
    /// </summary>
    private void CloseCells(int[] bands)
    {
        sbyte[] isCell = new sbyte[Nodes + Padding];
        for (int i = 0; i < Nodes - Columns; i++)
        {
            bool isLastColumn = (i + 1) % Columns == 0;
            bool crossesStopBand = !mode.IsRightHanded() && bands[i + 1] != bands[i + Columns];
            isCell[i] = (sbyte)(isLastColumn || crossesStopBand ? 0 : -1);
        }

        foreach (sbyte[] open in Sheets.Select(sheet => sheet.Open))
        {
            for (int i = 0; i < Nodes - Columns; i += Vector256<sbyte>.Count)
            {
                (
                    Vector256.Create(isCell, i)
                    & Vector256.Create(open, i)
                    & Vector256.Create(open, i + 1)
                    & Vector256.Create(open, i + Columns)
                    & Vector256.Create(open, i + Columns + 1)
                ).CopyTo(open, i);
            }
        }
    }
}
