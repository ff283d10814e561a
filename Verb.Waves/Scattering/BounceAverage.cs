using System.Collections.Concurrent;
using Verb.Grid;
using Verb.Waves.Models;
using Verb.Waves.Plasma;

namespace Verb.Waves.Scattering;

/// <summary>
/// Bounce-averaged quasi-linear rates (Glauert and Horne 2005). Field-aligned waves are the case of one wave normal and
/// one resonance, which gives the rates of Summers (2005). Many threads may use one instance.
/// </summary>
[Experimental("VerbInternal")]
public sealed class BounceAverage
{
    /// <summary>Rises whenever a change alters the results, which retires cached tables.</summary>
    public const int Revision = 6;

    /// <summary>The steps along the bounce to begin with.</summary>
    private const double LeastSteps = 6;

    /// <summary>Further steps for each degree of latitude within the waves.</summary>
    private const double StepsPerDegree = 1.2;

    /// <summary>The fewest steps in a zone of wave normals.</summary>
    private const double LeastPerZone = 4;

    /// <summary>The next three counts are for waves that span this much latitude or more; others get more.</summary>
    private const double WideDegrees = 35;

    /// <summary>Added to each span, so that waves in a mere sliver of latitude get a finite number.</summary>
    private const double SliverDegrees = 2;

    private const double FrequencySteps = 26;
    private const double NormalsPerDegree = 0.27;
    private const double LeastNormals = 8;

    /// <summary>The frequencies are spaced as for a pole of at least this multiple of the band's top.</summary>
    private const double LeastPoleOverBand = 1.3;

    private const double PicoteslaPerGauss = 1e8;

    /// <summary>
    /// A rate whose even and odd normals differ by more than this share of it is computed again, with
    /// <see cref="RoughFactor"/> times the normals.
    /// </summary>
    private const double Imbalance = 0.03;

    private const int RoughFactor = 3;

    /// <summary>How far the quadrature follows the swings of the Bessel functions.</summary>
    private const float Resolved = 12;

    /// <summary>
    /// Field-aligned waves have no spread of normals to smooth their resonance, and so get finer steps.
    /// </summary>
    private const int AlignedFactor = 3;

    /// <summary>The rates at 0 and 90 degrees are limits, taken this far from the ends.</summary>
    private const double EndAngleRadians = 1e-3;

    private readonly WaveModel wave;
    private readonly int lowest;
    private readonly int highest;
    private readonly int refinement;
    private readonly BesselCoupling bessel;
    private readonly ConcurrentStack<SheetStore> idleStores = new();

    public BounceAverage(WaveModel wave)
    {
        this.wave = wave;
        if (wave.Obliquity is { } oblique)
        {
            lowest = -oblique.Resonances;
            highest = oblique.Resonances;
            refinement = wave.Refinement;
        }
        else
        {
            // Along the field only the first cyclotron resonance of the wave's own hand is left.
            lowest = wave.Mode.IsRightHanded() ? 1 : -1;
            highest = lowest;
            refinement = AlignedFactor * wave.Refinement;
        }

        bessel = new BesselCoupling(Math.Abs(highest), Resolved * wave.Refinement);
    }

    /// <summary>The rates per day at one shell and equatorial pitch angle, for each of a list of energies.</summary>
    public Rates[] Compute(double kp, double l, double angleRadians, ReadOnlySpan<double> energiesMeV)
    {
        double angle = Math.Clamp(angleRadians, EndAngleRadians, Math.PI / 2 - EndAngleRadians);
        Electron[] electrons = Array.ConvertAll(
            energiesMeV.ToArray(),
            energy => new Electron(
                (float)(1 + energy / Dipole.RestEnergyMeV),
                (float)(Dipole.Pc(energy) / Dipole.RestEnergyMeV),
                (float)Math.Sin(angle),
                (float)Math.Cos(angle)));
        var rates = new Rates[electrons.Length];
        SheetStore store = idleStores.TryPop(out SheetStore? idle) ? idle : new SheetStore();
        int[] rough = Integrate(
            Planes(kp, l, angle, 1, store),
            electrons,
            [.. Enumerable.Range(0, electrons.Length)],
            rates);
        if (rough.Length > 0 && wave.Obliquity is not null)
        {
            Integrate(Planes(kp, l, angle, RoughFactor, store), electrons, rough, rates);
        }

        idleStores.Push(store);

        // (π/2) Ω (Bw/B)² γ/u², with half of the power each way.
        double fieldPicotesla = PicoteslaPerGauss * Dipole.FieldGauss(l);
        double perSecond = Math.PI / 4 * Math.Tau * ColdPlasma.GyrofrequencyHz(l);
        double perDay = perSecond * Dipole.SecondsPerDay / (fieldPicotesla * fieldPicotesla);
        for (int e = 0; e < rates.Length; e++)
        {
            rates[e] = rates[e].Scaled(perDay * electrons[e].Gamma / Math.Pow(electrons[e].Momentum, 2));
        }

        return rates;
    }

    /// <summary>
    /// Sets the rates of the chosen electrons, and returns those that need more wave normals. Where the normals' parts
    /// are smooth, the even and the odd ones add up alike; at the edge of a resonance they do not.
    /// </summary>
    private int[] Integrate(IEnumerable<WavePlane> planes, Electron[] electrons, int[] chosen, Rates[] rates)
    {
        var imbalance = new (double Daa, double Dpp)[electrons.Length];
        Array.ForEach(chosen, e => rates[e] = default);
        foreach (WavePlane plane in planes)
        {
            var integral = new ResonanceIntegral(plane, bessel, lowest, highest);
            Rates[][] halves = [new Rates[electrons.Length], new Rates[electrons.Length]];
            for (int i = 0; i < plane.Sheets.Length; i++)
            {
                foreach (int e in chosen)
                {
                    integral.Add(plane.Sheets[i], electrons[e], 1, ref halves[i % 2][e]);
                    integral.Add(plane.Sheets[i], electrons[e], -1, ref halves[i % 2][e]);
                }
            }

            foreach (int e in chosen)
            {
                Rates even = halves[0][e];
                Rates odd = halves[1][e];
                rates[e] += even + odd;
                imbalance[e].Daa += Math.Abs(even.Daa - odd.Daa);
                imbalance[e].Dpp += Math.Abs(even.Dpp - odd.Dpp);
            }
        }

        return Array.FindAll(
            chosen,
            e => imbalance[e].Daa > Imbalance * rates[e].Daa || imbalance[e].Dpp > Imbalance * rates[e].Dpp);
    }

    /// <summary>
    /// About where the most oblique whistler's wavenumber grows without bound, in the spectrum's unit, but well above
    /// the band.
    /// </summary>
    private double Pole(double l) =>
        Math.Max(
            LeastPoleOverBand * wave.Spectrum.Band.Max,
            Math.Cos(double.DegreesToRadians(wave.Obliquity?.Zones[0].MaxDegrees ?? 0)) / wave.UnitAt(l));

    /// <summary>
    /// One plane for each zone of wave normals that the electron passes through within the waves. Each lasts until the
    /// next.
    /// </summary>
    private IEnumerable<WavePlane> Planes(double kp, double l, double angleRadians, int normalsFactor, SheetStore store)
    {
        var path = new BouncePath(l, angleRadians);
        double Phase(double latitude) =>
            path.Phase(Math.Clamp(latitude, wave.MinLatitudeDegrees, wave.MaxLatitudeDegrees));
        double span = path.At(Phase(90)).LatitudeDegrees - path.At(Phase(0)).LatitudeDegrees;
        double rows = LeastSteps + StepsPerDegree * span;

        // A short stretch of latitude smooths the edges of the resonances less, so what it saves in rows goes to
        // frequencies and normals. Waves that are themselves confined to one get more still.
        double waveSpan = wave.MaxLatitudeDegrees - wave.MinLatitudeDegrees;
        double shortBounce = (LeastSteps + StepsPerDegree * WideDegrees) / rows;
        double confinedWaves = (WideDegrees + SliverDegrees) / (waveSpan + SliverDegrees);
        double boost = Math.Sqrt(Math.Max(1, Math.Max(shortBounce, confinedWaves)));
        double[] frequencies = wave.Spectrum.Nodes(refinement * (int)(FrequencySteps * boost), Pole(l));

        // Normals are solved four at a time.
        int Normals(WaveNormalZone zone)
        {
            double wanted = boost * Math.Max(LeastNormals, NormalsPerDegree * (zone.MaxDegrees - zone.MinDegrees));
            return normalsFactor * refinement * 4 * (int)Math.Round(wanted / 4);
        }

        WaveNormalZone?[] zones = wave.Obliquity?.Zones ?? new WaveNormalZone?[1];
        for (int i = 0; i < zones.Length; i++)
        {
            double from = Phase(zones[i]?.FromLatitudeDegrees ?? 0);
            double to = Phase(zones.ElementAtOrDefault(i + 1)?.FromLatitudeDegrees ?? 90);
            if (from < to)
            {
                int steps = refinement * (int)Math.Max(LeastPerZone, rows * (to - from) / (Phase(90) - Phase(0)));
                WaveNormalRule rule = zones[i] is { } zone
                    ? new WaveNormalRule(zone, Normals(zone))
                    : WaveNormalRule.AlongTheField;
                yield return new WavePlane(
                    wave,
                    kp,
                    l,
                    Math.Sin(angleRadians),
                    Array.ConvertAll(Axis.Linear(from, to, steps + 1), path.At),
                    frequencies,
                    rule,
                    store);
            }
        }
    }
}
