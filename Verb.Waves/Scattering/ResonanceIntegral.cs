using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector256;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace Verb.Waves.Scattering;

/// <summary>An electron: γ, p/mc, and the sine and cosine of its equatorial pitch angle.</summary>
internal readonly record struct Electron(float Gamma, float Momentum, float Sin, float Cos);

/// <summary>
/// Integrates over the resonances in a plane of latitude and frequency. The harmonic number is taken as bilinear in
/// each cell and its curves are followed from edge to edge, so no root is searched for, and cut-offs and double roots
/// need no special care. Within a cell s runs along the bounce and t along frequency. Each vector lane has one piece of
/// a curve.
/// </summary>
internal sealed class ResonanceIntegral(WavePlane plane, BesselCoupling bessel, int lowest, int highest)
{
    private readonly ResonantCells cells = new(plane, lowest, highest);
    private Pieces[] pieces = new Pieces[64];

    /// <summary>Adds the waves of one sheet that travel with (1) or against (−1) the electron.</summary>
    public void Add(WaveSheet sheet, Electron electron, int direction, ref Rates rates)
    {
        // Three short loops rather than one long one, so that the processor overlaps their rounds.
        Span<Pieces> found = Trace(cells.Search(sheet, electron.Gamma, direction * electron.Momentum));
        Weigh(found);
        Floats daa = default;
        Floats dpa = default;
        Floats dpp = default;
        float[] coupling = sheet.Coupling;
        Vector256<int> across = Create(4);
        Vector256<int> down = Create(4 * plane.Columns);
        foreach (ref Pieces piece in found)
        {
            Vector256<int> at = piece.Cell << 2;
            Quad wave = Quad.Lerp(
                Quad.Lerp(Quad.Gather(coupling, at), Quad.Gather(coupling, at + across), piece.T0),
                Quad.Lerp(Quad.Gather(coupling, at + down), Quad.Gather(coupling, at + down + across), piece.T0),
                piece.S0);
            Floats weight =
                piece.Used
                & (
                    piece.Weight
                    * bessel.Squared(piece.N, wave.D * electron.Momentum, wave.A, wave.B * direction, wave.C));
            Floats alongAngle =
                piece.Used & (piece.NOverFrequency * (1 / electron.Gamma) - Create(electron.Sin * electron.Sin));
            daa = daa + weight * alongAngle * alongAngle;
            dpa = dpa + weight * alongAngle;
            dpp = dpp + weight;
        }

        double sin = electron.Sin;
        double secant = 1.0 / electron.Cos;
        rates = new Rates(
            rates.Daa + Sum(daa) * secant * secant,
            rates.Dpa + Sum(dpa) * secant * sin,
            rates.Dpp + Sum(dpp) * sin * sin);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats SinPhase(Floats versine) => Sqrt(versine * (Create(2f) - versine) + Create(1e-20f));

    /// <summary>All ones where the signs differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Opposite(Floats a, Floats b) => ((a ^ b).AsInt32() >> 31).AsSingle();

    /// <summary>Finds where each listed curve enters and leaves its cell.</summary>
    private Span<Pieces> Trace(int entries)
    {
        if (pieces.Length < entries / 4 + 2)
        {
            pieces = new Pieces[entries / 2];
        }

        float[] harmonic = cells.Harmonic;
        int count = 0;
        for (int i = 0; i < entries; i += Floats.Count)
        {
            Vector256<int> entry = Create(cells.Entries, i);
            Vector256<int> cell = entry >> ResonantCells.RankBits;
            Vector256<int> rank = entry & Create((1 << ResonantCells.RankBits) - 1);
            Quad near = Quad.Gather(harmonic, cell);
            Quad far = Quad.Gather(harmonic, cell + Create(plane.Columns));
            Floats n =
                MaxNative(
                    Floor(MinNative(MinNative(near.A, near.B), MinNative(far.A, far.B))) + Floats.One,
                    Create((float)lowest)
                ) + ConvertToSingle(rank);
            Floats f00 = near.A - n;
            Floats f01 = near.B - n;
            Floats f10 = far.A - n;
            Floats f11 = far.B - n;

            // The edges in order are s = 0, t = 0, t = 1 and s = 1; a piece runs from the first that is cut to the
            // last.
            Floats top = Opposite(f00, f01);
            Floats left = Opposite(f00, f10);
            Floats right = Opposite(f01, f11);
            Floats bottom = Opposite(f10, f11);
            Floats topT = f00 / (f00 - f01);
            Floats leftS = f00 / (f00 - f10);
            Floats rightS = f01 / (f01 - f11);
            Floats bottomT = f10 / (f10 - f11);
            ref Pieces piece = ref pieces[count++];
            piece.Cell = cell;
            piece.N = n;
            piece.Used = LessThan(Vector256<int>.Indices, Create(entries - i)).AsSingle();
            piece.SlopeS = f10 - f00;
            piece.SlopeT = f01 - f00;
            piece.Twist = f11 - f10 - (f01 - f00);
            piece.S0 = AndNot(ConditionalSelect(left, leftS, rightS), top);
            piece.T0 = ConditionalSelect(top, topT, AndNot(Floats.One, left));
            piece.S1 = ConditionalSelect(bottom, Floats.One, ConditionalSelect(right, rightS, leftS));
            piece.T1 = ConditionalSelect(bottom, bottomT, Floats.One & right);

            // At a saddle all four edges are cut, and there are two pieces: the first edge joins the nearer of the next
            // two.
            Floats saddle = top & left & right & piece.Used;
            if (saddle.ExtractMostSignificantBits() != 0)
            {
                Floats rightFirst = LessThan(rightS, leftS);
                pieces[count++] = piece with
                {
                    Used = saddle,
                    S0 = MaxNative(leftS, rightS),
                    T0 = AndNot(Floats.One, rightFirst),
                };
                piece.S1 = ConditionalSelect(saddle, MinNative(leftS, rightS), piece.S1);
                piece.T1 = ConditionalSelect(saddle, Floats.One & rightFirst, piece.T1);
            }
        }

        return pieces.AsSpan(0, count);
    }

    /// <summary>
    /// Gives each piece its share of the bounce time and of the wave power, and moves its start to its middle.
    /// </summary>
    private void Weigh(Span<Pieces> found)
    {
        int columns = plane.Columns;
        float[] phases = plane.PhaseSteps;
        float[] bands = plane.FrequencySteps;
        foreach (ref Pieces piece in found)
        {
            Vector256<int> row = ConvertToInt32Native((ConvertToSingle(piece.Cell) + Create(0.5f)) / columns);
            Vector256<int> column = piece.Cell - row * columns;
            (Floats versine, Floats versineStep, Floats weight, Floats weightSlope) = Quad.Gather(phases, row << 2);
            Quad share = Quad.Gather(bands, column << 3);
            Quad band = Quad.Gather(bands, (column << 3) + Create(4));

            // Time is even in φ while s is even in cos φ, which sets both the length of the piece and its middle.
            Floats sin0 = SinPhase(versine + piece.S0 * versineStep);
            Floats sin1 = SinPhase(versine + piece.S1 * versineStep);
            Floats inverse = Floats.One / (sin0 + sin1);
            Floats along = (sin0 * inverse + Floats.One) * (1f / 3);
            Floats s = Lerp(piece.S0, piece.S1, along);
            Floats t = Lerp(piece.T0, piece.T1, along);
            Floats area =
                (Abs(piece.S1 - piece.S0) + Abs(piece.T1 - piece.T0))
                / (Abs(piece.SlopeT + s * piece.Twist) + Abs(piece.SlopeS + t * piece.Twist) + Create(1e-12f));
            Floats power = (weight + weightSlope * 0.5f * (sin0 + sin1)) * (share.A + t * (share.B + t * share.C));
            piece.S0 = s;
            piece.T0 = t;
            piece.Weight = MaxNative(power, Floats.Zero) * area * 2 * versineStep * inverse;
            piece.NOverFrequency = piece.N / (band.A + t * band.B);
        }
    }

    /// <summary>
    /// Eight pieces of resonance N, each from (S0, T0) to (S1, T1). In its cell the harmonic number grows as SlopeS s +
    /// SlopeT t + Twist s t.
    /// </summary>
    private struct Pieces
    {
        public Vector256<int> Cell;
        public Floats Used;
        public Floats N;
        public Floats S0;
        public Floats T0;
        public Floats S1;
        public Floats T1;
        public Floats SlopeS;
        public Floats SlopeT;
        public Floats Twist;
        public Floats Weight;
        public Floats NOverFrequency;
    }
}
