using Verb.Diffusion.Budget;

namespace Verb.Diffusion.Positive;

/// <summary>
/// A step of the positive method, in cycles of second order (Strang 1968): half a local step with the drivers of the
/// cycle's start, a radial step with those of its middle, and the other half with those of its end. Ending on the last
/// drivers matters where f follows them at once, as in the loss cone. A lone process takes the place of the local one.
/// </summary>
/// <param name="outer">The process that takes the two halves.</param>
/// <param name="inner">
/// The process between them, with the estimate of the error of splitting; null when there is only one.
/// </param>
/// <param name="budget">The budget, from which a rejected cycle is struck.</param>
/// <param name="tolerance">The error allowed a cycle.</param>
[Experimental("VerbInternal")]
public sealed class StrangStage(
    IControlledStage outer,
    (IControlledStage Stage, SplittingError Error)? inner,
    CellBudget budget,
    double tolerance
) : IBuiltInStage
{
    private const int MostHalvings = 8;

    /// <summary>
    /// The ends are sampled this share of a step inside it, so that a driver which jumps at a step's end counts for the
    /// right step.
    /// </summary>
    private const double Inset = 1.0 / 64;

    private double endDay;
    private int misses;

    public int Misses => misses + outer.Misses + (inner?.Stage.Misses ?? 0);

    public void Update(double day) => endDay = day;

    public void Advance(double[] f, double stepDays)
    {
        outer.Forget();
        var control = new StepSizeControl(stepDays, order: 2, MostHalvings);
        while (!control.IsDone)
        {
            Flows before = budget.Totals;
            double contentBefore = budget.MovingContent(f);
            double days = control.Days;
            double from = control.Progress;
            int missed = Misses;
            inner?.Error.NoteStart(f);
            Take(outer, from, days / 2);
            if (inner is var (stage, error))
            {
                error.NoteMiddle(f, afterInner: false);
                Take(stage, from + days / stepDays / 2, days);
                error.NoteMiddle(f, afterInner: true);
            }

            Take(outer, from + days / stepDays, days / 2);

            // Once a process has missed the tolerance by itself, finer cycles would only repeat that.
            double splittingError = inner is null || Misses > missed ? 0 : inner.Value.Error.Measure(f);
            if (!control.Accepts(splittingError / tolerance))
            {
                inner?.Error.Restore(f);
                budget.Totals = before;
                budget.BookAreaChange(f, contentBefore);
            }
        }

        misses += control.FellShort ? 1 : 0;
        outer.Impose(f, endDay);
        inner?.Stage.Impose(f, endDay);

        void Take(IBuiltInStage stage, double share, double days)
        {
            double day = endDay - stepDays * (1 - Math.Clamp(share, Inset, 1 - Inset));
            budget.Update(stage, day, f);
            stage.Advance(f, days);
        }
    }
}
