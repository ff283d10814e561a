namespace Verb.Boundary;

/// <summary>A term's scale, weights and limits at one time.</summary>
/// <param name="term">The term.</param>
/// <param name="data">The cursor of its data.</param>
/// <param name="coordinates">The cursor of the coordinate of each of its limits.</param>
internal sealed class TermState(MatrixTerm term, IDataCursor data, IDataCursor[] coordinates)
{
    /// <summary>The lower and the upper bound of each limit.</summary>
    private readonly double[] bounds = new double[2 * term.Limits.Length];

    /// <summary>One for each shell; none if the term has no weight.</summary>
    private readonly double[] weights = new double[term.Weight?.L.Length ?? 0];

    private readonly int nodesPerWeight = term.Data.Length / (term.Weight?.L.Length ?? 1);
    private double scale;
    private int dataVersion = -1;
    private int coordinateVersion;

    public double[] Values => data.Values;

    public void Update(double day)
    {
        data.Update(day);
        dataVersion = data.Version;
        scale = term.Scale?.Invoke(day) ?? 1;
        for (int shell = 0; shell < weights.Length; shell++)
        {
            weights[shell] = term.Weight!.At(day, term.Weight.L[shell]);
        }

        coordinateVersion = 0;
        for (int i = 0; i < coordinates.Length; i++)
        {
            coordinates[i].Update(day);
            coordinateVersion += coordinates[i].Version;
            bounds[2 * i] = term.Limits[i].From?.Invoke(day) ?? double.NegativeInfinity;
            bounds[2 * i + 1] = term.Limits[i].To?.Invoke(day) ?? double.PositiveInfinity;
        }
    }

    /// <summary>The factor on the data at a node, which holds over the run that <see cref="Covers"/> gives.</summary>
    public double FactorAt(int node) => weights.Length == 0 ? scale : scale * weights[node / nodesPerWeight];

    /// <summary>
    /// Whether the term counts at a node, and for how many nodes from it, up to <paramref name="end"/>, that is sure to
    /// hold.
    /// </summary>
    public bool Covers(int node, int end, out int run)
    {
        run = end - node;
        if (weights.Length > 0)
        {
            run = Math.Min(run, nodesPerWeight - node % nodesPerWeight);
        }

        bool inside = FactorAt(node) != 0;
        for (int i = 0; inside && i < coordinates.Length; i++)
        {
            double[] values = coordinates[i].Values;
            int repeat = term.Limits[i].Coordinate.Repeat;
            double from = bounds[2 * i];
            double to = bounds[2 * i + 1];
            int next = node / repeat;
            inside = values[next] >= from && values[next] <= to;
            do
            {
                next++;
            } while ((long)next * repeat < node + run && (values[next] >= from && values[next] <= to) == inside);
            run = (int)Math.Min(run, (long)next * repeat - node);
        }

        return inside;
    }

    /// <summary>Whether the term's values between two nodes may differ from those of an earlier state.</summary>
    public bool DiffersFrom(TermState before, int start, int end)
    {
        if (coordinateVersion != before.coordinateVersion)
        {
            return true;
        }

        bool sameData = dataVersion == before.dataVersion;
        if (sameData
            && scale == before.scale
            && bounds.AsSpan().SequenceEqual(before.bounds)
            && weights.AsSpan().SequenceEqual(before.weights))
        {
            return false;
        }

        for (int node = start, run; node < end; node += run)
        {
            bool countsNow = Covers(node, end, out run);
            bool countedThen = before.Covers(node, node + run, out run);
            bool sameValues = sameData && FactorAt(node) == before.FactorAt(node);
            bool changed = countsNow != countedThen || (countsNow && !sameValues);

            // A new factor on zeros changes nothing.
            if (changed && (!sameData || MatrixCursor.HoldsAnything(Values.AsSpan(node, run))))
            {
                return true;
            }
        }

        return false;
    }
}
