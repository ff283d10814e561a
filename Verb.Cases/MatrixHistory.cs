using Verb.Boundary;

namespace Verb.Cases;

/// <summary>Looks at matrices ahead of a run.</summary>
internal static class MatrixHistory
{
    public static bool IsAlwaysZero(UpdatableMatrix matrix, Schedule schedule)
    {
        MatrixCursor cursor = matrix.Open();
        return Changes(schedule, schedule.FirstStep, cursor).All(_ => cursor.IsZeroIn(0, cursor.Length));
    }

    /// <summary>
    /// Moves the cursors through the run from a step on, and stops there and on each later day on which one may have
    /// changed.
    /// </summary>
    public static IEnumerable<double> Changes(Schedule schedule, int fromStep, params MatrixCursor[] cursors)
    {
        int last = Array.TrueForAll(cursors, cursor => cursor.Matrix.IsConstant) ? fromStep : schedule.LastStep;
        for (int step = fromStep; step <= last; step++)
        {
            bool changed = step == fromStep;
            foreach (MatrixCursor cursor in cursors)
            {
                changed |= cursor.Update(schedule.DayOf(step));
            }

            if (changed)
            {
                yield return schedule.DayOf(step);
            }
        }
    }
}
