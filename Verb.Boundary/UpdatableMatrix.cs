using System.Numerics;

namespace Verb.Boundary;

/// <summary>
/// Values on the nodes of a field or a face that may change with time: a sum of terms, each scaled and limited. The sum
/// is never stored. A solver reads the part that it is working on, and asks which parts changed so that it can keep its
/// factors.
/// </summary>
public sealed class UpdatableMatrix
{
    private TermState[] now;
    private TermState[] before;
    private double updatedFor = double.NaN;

    /// <summary>
    /// Values times a factor that is a function of the day; constant without one. The array is kept, and must not
    /// change afterwards.
    /// </summary>
    public UpdatableMatrix(double[] values, Func<double, double>? scale = null)
        : this(values.Length, [new MatrixTerm(new FixedData(values), scale)]) { }

    internal UpdatableMatrix(int length, IEnumerable<MatrixTerm> terms)
    {
        Length = length;
        Terms = [.. terms];
        now = Array.ConvertAll(
            Terms,
            term =>
                term.Data.Values.Length == length
                    ? new TermState(term)
                    : throw new ArgumentException(
                        $"Expected {length} values in each term, found {term.Data.Values.Length}."));
        before = Array.ConvertAll(Terms, term => new TermState(term));
    }

    internal int Length { get; }

    internal MatrixTerm[] Terms { get; }

    internal bool IsConstant => Array.TrueForAll(Terms, term => term is { Data: FixedData, Scale: null, Limits: [] });

    /// <summary>The sum of two matrices of one length.</summary>
    public UpdatableMatrix Plus(UpdatableMatrix other) => new(Length, [.. Terms, .. other.Terms]);

    internal UpdatableMatrix Times(Func<double, double> factor) =>
        new(Length, Terms.Select(term => term.Times(factor)));

    /// <summary>
    /// Moves to a day, in any order, and says whether any value may have changed. Asking twice for one day gives the
    /// same answer.
    /// </summary>
    internal bool Update(double day)
    {
        if (day != updatedFor)
        {
            (now, before, updatedFor) = (before, now, day);
            foreach (TermState term in now)
            {
                term.Update(day);
            }
        }

        return ChangedIn(0, Length);
    }

    /// <summary>Whether the last update may have changed any of these values.</summary>
    internal bool ChangedIn(int start, int count)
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

    internal bool IsZeroIn(int start, int count)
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
    internal ReadOnlySpan<double> Read(int start, Span<double> scratch)
    {
        if (now is [{ Scale: 1 } only]
            && only.Covers(start, start + scratch.Length, out int run)
            && run == scratch.Length)
        {
            return only.Values.AsSpan(start, run);
        }

        scratch.Clear();
        AddTo(start, scratch);
        return scratch;
    }

    internal void AddTo(int start, Span<double> sums)
    {
        foreach (TermState term in now)
        {
            for (int node = start, run; node < start + sums.Length; node += run)
            {
                if (term.Covers(node, start + sums.Length, out run))
                {
                    AddScaled(term.Values.AsSpan(node, run), term.Scale, sums.Slice(node - start, run));
                }
            }
        }
    }

    /// <summary>A copy of all the values on a day.</summary>
    internal double[] At(double day)
    {
        Update(day);
        double[] values = new double[Length];
        AddTo(0, values);
        return values;
    }

    /// <summary>
    /// Compares bits, in vectors, which the search among doubles does not. Either sign of zero is nothing.
    /// </summary>
    internal static bool HoldsAnything(ReadOnlySpan<double> values) =>
        System.Runtime.InteropServices.MemoryMarshal.Cast<double, long>(values).ContainsAnyExcept(0, long.MinValue);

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
