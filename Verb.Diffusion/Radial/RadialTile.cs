using System.Runtime.CompilerServices;
using Verb.Boundary;
using Verb.Diffusion.Budget;
using Verb.Diffusion.Positive;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Radial;

/// <summary>
/// A run of neighbouring lines along L, in lanes: one thread's working copy. The lines already lie side by side in a
/// field. Its arrays have a row of zeros beyond each end, so that an end with half a cell is a row like any other.
/// </summary>
internal sealed class RadialTile<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>
    /// Lines in a tile: enough for the prefetcher to follow each shell, few enough to stay in the second cache.
    /// </summary>
    public const int Lines = 128;

    private readonly RadialOperator terms;
    private readonly int ls;
    private readonly int nodesPerShell;
    private readonly WideArray<T> shells;
    private readonly WideArray<T> g;
    private readonly WideArray<T> d;
    private readonly WideArray<T> lowerFace;
    private readonly WideArray<T> upperFace;
    private int sector;
    private int line;
    private int count;

    public RadialTile(RadialOperator terms)
    {
        this.terms = terms;
        ls = terms.Mesh.Shape.Ls;
        nodesPerShell = terms.Mesh.Shape.NodesPerShell;
        shells = NewArray();
        g = NewArray();
        d = NewArray();
        Down = NewArray();
        Up = NewArray();
        Loss = NewArray();
        Source = NewArray();
        lowerFace = NewRow();
        upperFace = NewRow();
        LowerEnd = NewRow();
        UpperEnd = NewRow();
        First = Row(terms.Cells.HasCell(0) ? 0 : 1);
        End = Row(terms.Cells.HasCell(ls - 1) ? ls : ls - 1);
    }

    /// <summary>Vectors from one shell to the next.</summary>
    public static int Width
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Lines * sizeof(double) / Unsafe.SizeOf<T>();
    }

    public RadialOperator Terms => terms;

    /// <summary>The rate per day at which a node exchanges with the shell inside it.</summary>
    public WideArray<T> Down { get; }

    public WideArray<T> Up { get; }

    public WideArray<T> Loss { get; }

    public WideArray<T> Source { get; }

    /// <summary>
    /// At an end with a slope: the PSD per day that enters its half cell, or without one, its f less its neighbour's.
    /// </summary>
    public WideArray<T> LowerEnd { get; }

    public WideArray<T> UpperEnd { get; }

    /// <summary>The first vector of the rows that have cells.</summary>
    public int First { get; }

    /// <summary>The vector past the last of those rows.</summary>
    public int End { get; }

    public WideArray<T> NewArray() => new WideArray<T>(Row(ls + 1)).Cleared();

    /// <summary>Takes the coefficients of the lines from <paramref name="line"/> on.</summary>
    public void Load(int sector, int line)
    {
        this.sector = sector;
        this.line = line;
        count = Math.Min(Lines, nodesPerShell - line);
        Load(terms.L, shells);
        Load(terms.Jacobian, g);
        Load(terms.Dll, d);
        Load(terms.Loss, Loss);
        Load(terms.Source, Source);
        Pad(
            terms.Faces.Lower.Values.Read(sector * nodesPerShell + line, lowerFace.Doubles[..count]),
            lowerFace.Doubles);
        Pad(
            terms.Faces.Upper.Values.Read(sector * nodesPerShell + line, upperFace.Doubles[..count]),
            upperFace.Doubles);
        ComputeRates();
        ComputeEnd(0, Width, lowerFace, Up, LowerEnd);
        ComputeEnd(ls - 1, -Width, upperFace, Down, UpperEnd);
    }

    public void Read(double[] field, WideArray<T> values)
    {
        for (int l = 0; l < ls; l++)
        {
            Pad(field.AsSpan(Node(l), count), Doubles(values, l));
        }
    }

    /// <summary>Gives each node the level of its shell and energy.</summary>
    public void Read(PsdEnvelope envelope, WideArray<T> small)
    {
        int angles = terms.Mesh.Shape.Angles;
        for (int l = 0; l < ls; l++)
        {
            for (int at = 0, run; at < Lines; at += run)
            {
                (int j, int k) = Math.DivRem(line + at, angles);
                run = at + angles - k < count ? angles - k : Lines - at;
                Doubles(small, l).Slice(at, run).Fill(envelope.SmallBelow(sector * ls + l, j));
            }
        }
    }

    public void Write(WideArray<T> values, double[] field)
    {
        for (int l = 0; l < ls; l++)
        {
            Doubles(values, l)[..count].CopyTo(field.AsSpan(Node(l)));
        }
    }

    /// <summary>Books a flow that changed the rows from one vector to another by these amounts of PSD.</summary>
    public void Account(Flow flow, WideArray<T> changes, int from, int to, ref Flows flows)
    {
        CellBudget budget = terms.Budget;
        for (int l = from / Width - 1; l < to / Width - 1; l++)
        {
            int shell = sector * ls + l;
            flows.Add(
                flow,
                budget.RadialWeights[shell]
                    * CellBudget.Dot(budget.RadialAreas(shell).Slice(line, count), Doubles(changes, l)));
        }
    }

    /// <summary>
    /// The electrons in the tile's cells of the radial grid: all of them, and those below the local grid.
    /// </summary>
    public (double All, double Below) Content(WideArray<T> psd, GridOverlap? overlap)
    {
        CellBudget budget = terms.Budget;
        double all = 0;
        double below = 0;
        for (int l = 0; l < ls; l++)
        {
            ReadOnlySpan<double> f = Doubles(psd, l);
            all += budget.RadialWeights[l] * CellBudget.Dot(budget.RadialAreas(l).Slice(line, count), f);
            ReadOnlySpan<double> areasBelow = overlap is null ? [] : overlap.BelowLocalGrid(l);
            if (line < areasBelow.Length)
            {
                int end = Math.Min(line + count, areasBelow.Length);
                below += budget.RadialWeights[l] * CellBudget.Dot(areasBelow[line..end], f);
            }
        }

        return (all, below);
    }

    private static int Row(int l) => (l + 1) * Width;

    private static WideArray<T> NewRow() => new WideArray<T>(Width).Cleared();

    private static Span<double> Doubles(WideArray<T> values, int l) => values.Doubles.Slice((l + 1) * Lines, Lines);

    /// <summary>The last tile is filled up with copies of its last line.</summary>
    private static void Pad(ReadOnlySpan<double> values, Span<double> row)
    {
        values.CopyTo(row);
        row[values.Length..].Fill(values[^1]);
    }

    private int Node(int l) => (sector * ls + l) * nodesPerShell + line;

    /// <summary>A matrix with no terms leaves the zeros that its array began with.</summary>
    private void Load(MatrixCursor matrix, WideArray<T> values)
    {
        for (int l = 0; l < ls && matrix.HasTerms; l++)
        {
            Pad(matrix.Read(Node(l), Doubles(values, l)[..count]), Doubles(values, l));
        }
    }

    /// <summary>
    /// Writes (1/G) ∂/∂L (G DLL ∂f/∂L) as Down (f inside − f) + Up (f outside − f). Low and high are the gaps to the
    /// two neighbours; inside, here and outside are G DLL on the three shells.
    /// </summary>
    private void ComputeRates()
    {
        WideArray<T> shells = this.shells;
        WideArray<T> g = this.g;
        WideArray<T> d = this.d;
        WideArray<T> down = Down;
        WideArray<T> up = Up;
        bool central = terms.Central;
        for (nint i = Row(1), last = Row(ls - 1); i < last; i++)
        {
            T low = shells[i] - shells[i - Width];
            T high = shells[i + Width] - shells[i];
            T inside = g[i - Width] * d[i - Width];
            T here = g[i] * d[i];
            T outside = g[i + Width] * d[i + Width];
            if (central)
            {
                T scale = 1 / (low * high * (low + high) * g[i]);
                down[i] = scale * high * (inside + here);
                up[i] = scale * low * (outside + here);
            }
            else
            {
                T scale = 0.5 / (low * low * high * high * g[i]);
                down[i] = scale * high * (inside * high + here * low);
                up[i] = scale * low * (outside * low + here * high);
            }
        }
    }

    private void ComputeEnd(int l, int inward, WideArray<T> slopes, WideArray<T> rate, WideArray<T> end)
    {
        bool halfCell = terms.Cells.IsHalfCell(l);
        for (int v = 0, i = Row(l); v < Width; v++, i++)
        {
            T outward = shells[i] - shells[i + inward];
            rate[i] = halfCell ? (g[i] * d[i] + g[i + inward] * d[i + inward]) / (outward * outward * g[i]) : 0;
            end[v] = slopes[v] * (halfCell ? 2 * d[i] / outward : outward);
        }
    }
}
