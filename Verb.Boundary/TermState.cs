namespace Verb.Boundary;

/// <summary>A term's scale and limits at one time.</summary>
internal sealed class TermState(MatrixTerm term)
{
    private readonly double[] bounds = new double[2 * term.Limits.Length];
    private int dataVersion = -1;
    private int coordinateVersion;

    public double Scale { get; private set; }

    public double[] Values => term.Data.Values;

    public void Update(double day)
    {
        term.Data.Update(day);
        Scale = term.Scale?.Invoke(day) ?? 1;
        dataVersion = term.Data.Version;
        coordinateVersion = 0;
        for (int i = 0; i < term.Limits.Length; i++)
        {
            AxisLimit limit = term.Limits[i];
            limit.Coordinate.Data.Update(day);
            coordinateVersion += limit.Coordinate.Data.Version;
            bounds[2 * i] = limit.From?.Invoke(day) ?? double.NegativeInfinity;
            bounds[2 * i + 1] = limit.To?.Invoke(day) ?? double.PositiveInfinity;
        }
    }

    /// <summary>
    /// Whether the term counts at a node, and for how many nodes from it, up to <paramref name="end"/>, that is sure to
    /// hold.
    /// </summary>
    public bool Covers(int node, int end, out int run)
    {
        bool inside = Scale != 0;
        run = end - node;
        for (int i = 0; inside && i < term.Limits.Length; i++)
        {
            double[] values = term.Limits[i].Coordinate.Data.Values;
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
        bool sameValues = Scale == before.Scale && dataVersion == before.dataVersion;
        if (coordinateVersion != before.coordinateVersion
            || (sameValues && bounds.AsSpan().SequenceEqual(before.bounds)))
        {
            return coordinateVersion != before.coordinateVersion;
        }

        for (int node = start, run; node < end; node += run)
        {
            bool now = Covers(node, end, out run);
            bool then = before.Covers(node, node + run, out run);
            if ((now != then || (now && !sameValues))
                && (dataVersion != before.dataVersion || UpdatableMatrix.HoldsAnything(Values.AsSpan(node, run))))
            {
                return true;
            }
        }

        return false;
    }
}
