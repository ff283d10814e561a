using Verb.Boundary;

namespace Verb.Cases;

/// <summary>
/// Looks at matrices ahead of a run. It works on copies, so the solver still finds them new at its first step.
/// </summary>
internal static class MatrixHistory
{
    public static UpdatableMatrix Copy(this UpdatableMatrix matrix) => new(matrix.Length, matrix.Terms);

    /// <summary>
    /// Moves the matrices through the run from a step on, and stops there and on each later day on which one may have
    /// changed.
    /// </summary>
    public static IEnumerable<double> Changes(Schedule schedule, int fromStep, params UpdatableMatrix[] copies)
    {
        int last = Array.TrueForAll(copies, matrix => matrix.IsConstant) ? fromStep : schedule.LastStep;
        for (int step = fromStep; step <= last; step++)
        {
            bool changed = step == fromStep;
            foreach (UpdatableMatrix matrix in copies)
            {
                changed |= matrix.Update(schedule.DayOf(step));
            }

            if (changed)
            {
                yield return schedule.DayOf(step);
            }
        }
    }
}
