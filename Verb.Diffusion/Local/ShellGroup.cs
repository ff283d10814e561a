using Verb.Boundary;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Local;

/// <summary>
/// The shells that share a vector, and the copies between their flat fields and lanes. Spare lanes repeat the last
/// shell.
/// </summary>
internal sealed class ShellGroup<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Nodes copied at a time: few enough that their lanes stay in the first cache.</summary>
    private const int Run = 256;

    private readonly int[] shellOfLane;
    private readonly double[] scratch = new double[4 * Run];

    public ShellGroup(LocalOperator terms, int[] shells)
    {
        Terms = terms;
        Shells = shells;
        Nodes = terms.Shape.NodesPerShell;
        shellOfLane = new int[T.Lanes];
        Array.Fill(shellOfLane, shells[^1]);
        shells.CopyTo(shellOfLane, 0);
        Energy = new LaneAxis<T>(terms.Budget.Energy, terms.Mesh.X, shellOfLane);
        Angle = new LaneAxis<T>(terms.Budget.Angle, terms.Mesh.Y, shellOfLane);
        WideArray<T> weights = new WideArray<T>(1).Cleared();
        for (int lane = 0; lane < shells.Length; lane++)
        {
            weights.At(0, lane) = terms.Budget.ShellWeights[shells[lane]];
        }

        Weight = weights[0];
    }

    public LocalOperator Terms { get; }

    public int[] Shells { get; }

    public int Nodes { get; }

    /// <summary>What turns a sum over areas into electrons; zero in the spare lanes.</summary>
    public T Weight { get; }

    public LaneAxis<T> Energy { get; }

    public LaneAxis<T> Angle { get; }

    /// <summary>Whether the last update changed the matrix of any of these shells.</summary>
    public bool MatrixChanged()
    {
        foreach (int shell in Shells)
        {
            if (Terms.Changed(shell))
            {
                return true;
            }
        }

        return false;
    }

    public bool Changed(MatrixCursor field)
    {
        foreach (int shell in Shells)
        {
            if (field.ChangedIn(shell * Nodes, Nodes))
            {
                return true;
            }
        }

        return false;
    }

    public bool IsZero(MatrixCursor field)
    {
        foreach (int shell in Shells)
        {
            if (!field.IsZeroIn(shell * Nodes, Nodes))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Fills <paramref name="lanes"/> from a field or a face that has as many values for each shell.</summary>
    public void Gather(MatrixCursor matrix, WideArray<T> lanes)
    {
        for (int at = 0; at < lanes.Length; at += Run)
        {
            for (int lane = 0; lane < T.Lanes; lane += 4)
            {
                Interleave.Spread(
                    Read(lane, at),
                    Read(lane + 1, at),
                    Read(lane + 2, at),
                    Read(lane + 3, at),
                    lanes,
                    at,
                    lane);
            }
        }

        ReadOnlySpan<double> Read(int lane, int at) =>
            matrix.Read(
                shellOfLane[lane % T.Lanes] * lanes.Length + at,
                scratch.AsSpan(lane % 4 * Run, Math.Min(Run, lanes.Length - at)));
    }

    public void Gather(double[] field, WideArray<T> lanes)
    {
        for (int at = 0; at < Nodes; at += Run)
        {
            for (int lane = 0; lane < T.Lanes; lane += 4)
            {
                Interleave.Spread(
                    RunOf(field, lane, at),
                    RunOf(field, lane + 1, at),
                    RunOf(field, lane + 2, at),
                    RunOf(field, lane + 3, at),
                    lanes,
                    at,
                    lane);
            }
        }
    }

    /// <summary>
    /// The spare lanes have gone through the same arithmetic as the last shell, so they write its values again.
    /// </summary>
    public void Scatter(WideArray<T> lanes, double[] field)
    {
        for (int at = 0; at < Nodes; at += Run)
        {
            for (int lane = 0; lane < Shells.Length; lane += 4)
            {
                Interleave.Collect(
                    lanes,
                    at,
                    lane,
                    RunOf(field, lane, at),
                    RunOf(field, lane + 1, at),
                    RunOf(field, lane + 2, at),
                    RunOf(field, lane + 3, at));
            }
        }
    }

    private Span<double> RunOf(double[] field, int lane, int at) =>
        field.AsSpan(shellOfLane[lane % T.Lanes] * Nodes + at, Math.Min(Run, Nodes - at));
}
