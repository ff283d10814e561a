using System.Numerics;
using Verb.Boundary;
using Verb.Formats;
using Verb.Formats.Matrices;

namespace Verb.Cases;

/// <summary>
/// Refuses a mixed coefficient whose square passes the product of the other two at any step: such a problem has no
/// stable solution.
/// </summary>
internal static class TensorCheck
{
    /// <summary>Room for a tensor of rank one that was written with seven digits.</summary>
    private const double Allowance = 1 + 1e-5;

    /// <summary>The message names <paramref name="mixedFile"/> and states the broken <paramref name="rule"/>.</summary>
    public static void Require(
        UpdatableMatrix firstMatrix,
        UpdatableMatrix mixedMatrix,
        UpdatableMatrix secondMatrix,
        MatrixLayout layout,
        Schedule schedule,
        string mixedFile,
        string rule)
    {
        MatrixCursor first = firstMatrix.Open();
        MatrixCursor mixed = mixedMatrix.Open();
        MatrixCursor second = secondMatrix.Open();
        int count = layout.Sizes[^1] * layout.Sizes[^2];
        double[] a = new double[count];
        double[] b = new double[count];
        double[] c = new double[count];
        foreach (double day in MatrixHistory.Changes(schedule, schedule.FirstStep, first, mixed, second))
        {
            for (int start = 0; start < layout.Length; start += count)
            {
                if (mixed.IsZeroIn(start, count))
                {
                    continue;
                }

                int i = FirstExcess(first.Read(start, a), mixed.Read(start, b), second.Read(start, c));
                if (i >= 0)
                {
                    double square = Math.Pow(mixed.Read(start, b)[i], 2);
                    double product = first.Read(start, a)[i] * second.Read(start, c)[i];
                    throw new Place(mixedFile).Error(
                        $"expected {rule}, found {square:G5} against {product:G5} on day {day:G6} at "
                            + $"{layout.Describe(start + i)}");
                }
            }
        }
    }

    private static int FirstExcess(ReadOnlySpan<double> first, ReadOnlySpan<double> mixed, ReadOnlySpan<double> second)
    {
        int i = 0;
        for (; i <= mixed.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> cross = new(mixed[i..]);
            if (Vector.GreaterThanAny(
                    cross * cross,
                    Allowance * new Vector<double>(first[i..]) * new Vector<double>(second[i..])))
            {
                break;
            }
        }

        for (; i < mixed.Length; i++)
        {
            if (mixed[i] * mixed[i] > Allowance * first[i] * second[i])
            {
                return i;
            }
        }

        return -1;
    }
}
