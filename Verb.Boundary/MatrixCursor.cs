using System.Numerics;
using System.Runtime.InteropServices;

namespace Verb.Boundary;

/// <summary>
/// One reader's view of an <see cref="UpdatableMatrix"/>, on the day of its last update. The sum of the terms is never
/// stored. A solver reads the part that it is working on, and asks which parts changed so that it can keep its factors.
/// </summary>
[Experimental("VerbInternal")]
public sealed class MatrixCursor
{
    private TermState[] now;
    private TermState[] before;
    private double updatedFor = double.NaN;

    public MatrixCursor(UpdatableMatrix matrix)
    {
        Matrix = matrix;

        // Data that several terms share, as a coordinate often is, is read once.
        Dictionary<IMatrixData, IDataCursor> opened = [];
        now = Array.ConvertAll(matrix.Terms, NewState);
        before = Array.ConvertAll(matrix.Terms, NewState);

        TermState NewState(MatrixTerm term) =>
            new(term, CursorOf(term.Data), Array.ConvertAll(term.Limits, limit => CursorOf(limit.Coordinate.Data)));

        IDataCursor CursorOf(IMatrixData data)
        {
            if (!opened.TryGetValue(data, out IDataCursor? cursor))
            {
                cursor = data.Open();
                opened.Add(data, cursor);
            }

            return cursor;
        }
    }

    public UpdatableMatrix Matrix { get; }

    public int Length => Matrix.Length;

    /// <summary>Without terms, the matrix is zero on every day.</summary>
    public bool HasTerms => now.Length > 0;

    /// <summary>
    /// Moves to a day, in any order, and says whether any value may have changed. Asking twice for one day gives the
    /// same answer.
    /// </summary>
    public bool Update(double day)
    {
        if (day != updatedFor)
        {
            (now, before) = (before, now);
            updatedFor = day;
            foreach (TermState term in now)
            {
                term.Update(day);
            }
        }

        return ChangedIn(0, Length);
    }

    /// <summary>Whether the last update may have changed any of these values.</summary>
    public bool ChangedIn(int start, int count)
    {
        for (int i = 0; i < now.Length; i++)
        {
            if (now[i].DiffersFrom(before[i], start, start + count))
            {
                return true;
            }
        }

        return false;
    }

    public bool IsZeroIn(int start, int count)
    {
        foreach (TermState term in now)
        {
            for (int node = start, run; node < start + count; node += run)
            {
                if (term.Covers(node, start + count, out run) && HoldsAnything(term.Values.AsSpan(node, run)))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>
    /// As many values as <paramref name="scratch"/> holds: in it, or straight from the data where no arithmetic is
    /// needed. Threads may read at once.
    /// </summary>
    public ReadOnlySpan<double> Read(int start, Span<double> scratch)
    {
        if (now is [var only]
            && only.FactorAt(start) == 1
            && only.Covers(start, start + scratch.Length, out int run)
            && run == scratch.Length)
        {
            return only.Values.AsSpan(start, run);
        }

        scratch.Clear();
        AddTo(start, scratch);
        return scratch;
    }

    public void AddTo(int start, Span<double> sums)
    {
        foreach (TermState term in now)
        {
            for (int node = start, run; node < start + sums.Length; node += run)
            {
                if (term.Covers(node, start + sums.Length, out run))
                {
                    AddScaled(term.Values.AsSpan(node, run), term.FactorAt(node), sums.Slice(node - start, run));
                }
            }
        }
    }

    /// <summary>
    /// Compares bits, in vectors, which the search among doubles does not. Either sign of zero is nothing.
    /// </summary>
    public static bool HoldsAnything(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, long>(values).ContainsAnyExcept(0, long.MinValue);

    private static void AddScaled(ReadOnlySpan<double> values, double scale, Span<double> sums)
    {
        int i = 0;
        for (; i <= sums.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(sums[i..]) + scale * new Vector<double>(values[i..])).CopyTo(sums[i..]);
        }

        for (; i < sums.Length; i++)
        {
            sums[i] += scale * values[i];
        }
    }
}
