using Verb.Diffusion.Budget;
using Verb.Diffusion.Linear;
using Verb.Diffusion.Local;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Positive;

/// <summary>
/// Local diffusion, sources and losses by the positive method. Each group of shells takes its own sub-steps. Within a
/// step it keeps its factors while its coefficients and the length of its sub-steps stay the same.
/// </summary>
[Experimental("VerbInternal")]
public sealed class PositiveStage<T> : IControlledStage
    where T : unmanaged, IWide<T>
{
    /// <summary>
    /// Any fit gives a consistent scheme; an old one is only less exact. It is renewed after this many sub-steps.
    /// </summary>
    private const int SubStepsPerFit = 4;

    private const int MostHalvings = 14;

    /// <summary>Below this share of the tolerance, twice the length, with eight times the error, would pass.</summary>
    private const double DoublingError = 0.08;

    private readonly LocalOperator terms;
    private readonly double tolerance;
    private readonly WorkerPool pool;
    private readonly Group[] groups;
    private readonly Flows[] flows;
    private readonly Scratch[] scratches;
    private readonly Action<int, int> advanceGroup;
    private readonly Action<int, int> imposeGroup;
    private double[] psd = [];
    private double days;
    private double updatedFor;
    private int misses;

    public PositiveStage(LocalOperator terms, double tolerance, WorkerPool pool)
    {
        this.terms = terms;
        this.tolerance = tolerance;
        this.pool = pool;
        advanceGroup = AdvanceGroup;
        imposeGroup = ImposeGroup;
        int energies = terms.Shape.Energies;
        int angles = terms.Shape.Angles;
        Dissection? plan = terms.MayCoupleEnergies ? new Dissection(energies, angles) : null;
        groups = Array.ConvertAll(
            terms.Groups(T.Lanes, terms.Budget.L.HasCell),
            shells => new Group(new ShellGroup<T>(terms, shells), plan));
        flows = new Flows[groups.Length];
        scratches = pool.Each(() => new Scratch(energies, angles, plan));
    }

    public int Misses => misses;

    public void Update(double day)
    {
        if (day == updatedFor)
        {
            return;
        }

        updatedFor = day;
        terms.Update(day);
        foreach (Group group in groups)
        {
            group.Terms.Cells.NoteChanges();
            group.IsLoaded = false;
            group.MatrixChanged = group.MatrixChanged || group.Terms.Group.MatrixChanged();
        }
    }

    public void Forget()
    {
        updatedFor = double.NaN;
        foreach (Group group in groups)
        {
            group.FactoredForDays = double.NaN;
            group.LongestDays = double.PositiveInfinity;
        }
    }

    public void Advance(double[] f, double stepDays)
    {
        psd = f;
        days = stepDays;
        pool.For(groups.Length, advanceGroup);
        terms.Budget.Take(flows);
    }

    public void Impose(double[] f, double day)
    {
        terms.Energy?.Update(day);
        terms.Angle?.Update(day);
        psd = f;
        pool.For(groups.Length, imposeGroup);
    }

    private void ImposeGroup(int index, int worker)
    {
        FittedOperator<T> group = groups[index].Terms;
        group.LoadFaces();
        foreach (Side<T> side in group.Sides)
        {
            for (int lane = 0; lane < group.Group.Shells.Length && !side.Face.IsSlope; lane++)
            {
                Span<double> f = terms.Shape.Shell(psd, group.Group.Shells[lane]);
                for (int i = 0; i < side.Values.Length; i++)
                {
                    f[side.Node(i)] = side.Values.At(i, lane);
                }
            }
        }
    }

    private void AdvanceGroup(int index, int worker)
    {
        Group group = groups[index];
        Scratch scratch = scratches[worker];
        WideArray<T> f = scratch.Psd;
        SubStep<T> step = scratch.Step;
        if (!group.IsLoaded)
        {
            group.Terms.Load(group.MatrixChanged);
            if (group.MatrixChanged)
            {
                group.FactoredForDays = double.NaN;
            }

            group.IsLoaded = true;
            group.MatrixChanged = false;
        }

        group.Terms.Group.Gather(psd, f);
        group.Terms.Impose(f);
        step.TimeIntegral.Span.Clear();
        var control = new StepSizeControl(days, order: 3, MostHalvings);
        control.StartAt(group.LongestDays);
        while (!control.IsDone)
        {
            double length = control.Days;
            if (length != group.FactoredForDays || group.SubStepsSinceFit >= SubStepsPerFit)
            {
                Factor(group, scratch, length);
            }

            double error = step.Try(group.Terms, group.Factors, f, length) / tolerance;
            if (control.Accepts(error))
            {
                Keep(group, scratch, length, ref flows[index]);
                group.LongestDays = error < DoublingError ? 2 * length : length;
            }
        }

        Interlocked.Add(ref misses, control.FellShort ? 1 : 0);
        group.Terms.Cells.Account(step.TimeIntegral, 1, days, ref flows[index]);
        group.Terms.Group.Scatter(f, psd);
    }

    private static void Factor(Group group, Scratch scratch, double length)
    {
        if (group.SubStepsSinceFit > 0 || double.IsNaN(group.FactoredForDays))
        {
            group.Terms.Fit(
                scratch.Psd,
                length / 4,
                scratch.Step.Least,
                scratch.Step.Mean,
                scratch.Energy,
                scratch.Angle);
        }

        group.FactoredForDays = length;
        group.SubStepsSinceFit = 0;
        group.Terms.Assemble(length / 4, scratch.Matrix);
        if (group.Terms.CouplesEnergies)
        {
            group.Block!.Factor(scratch.Matrix, scratch.Elimination!);
        }
        else
        {
            group.AlongAngle.Factor(scratch.Matrix);
        }
    }

    private static void Keep(Group group, Scratch scratch, double length, ref Flows flows)
    {
        SubStep<T> step = scratch.Step;
        step.Integrate(length);
        group.Terms.AccountFaces(step.Mean, length, ref flows);
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            if (Wide.Lane(step.Shortfall, lane) > 0)
            {
                scratch.Limiter.Limit(group.Terms, step, lane, length, ref flows);
            }
        }

        step.Result.Span.CopyTo(scratch.Psd.Span);
        group.Terms.Impose(scratch.Psd);
        group.SubStepsSinceFit++;
    }

    private sealed class Group(ShellGroup<T> shells, Dissection? plan)
    {
        public FittedOperator<T> Terms { get; } = new(shells);

        public LineFactors<T> AlongAngle { get; } = new(shells.Energy.Size, shells.Angle.Size, alongEnergy: false);

        public BlockFactors<T>? Block { get; } = plan is null ? null : new BlockFactors<T>(plan);

        public IFactors<T> Factors => Terms.CouplesEnergies ? Block! : AlongAngle;

        public bool IsLoaded { get; set; }

        public bool MatrixChanged { get; set; } = true;

        public double FactoredForDays { get; set; }

        /// <summary>The length with which the next span of the same step begins.</summary>
        public double LongestDays { get; set; }

        public int SubStepsSinceFit { get; set; }
    }

    private sealed class Scratch(int energies, int angles, Dissection? plan)
    {
        public WideArray<T> Psd { get; } = new(energies * angles);

        public FittedAxis<T> Energy { get; } = new(energies, angles, isEnergy: true);

        public FittedAxis<T> Angle { get; } = new(energies, angles, isEnergy: false);

        public Stencil<T> Matrix { get; } = new(energies, angles);

        public BlockFactors<T>.Workspace? Elimination { get; } =
            plan is null ? null : new BlockFactors<T>.Workspace(plan);

        public SubStep<T> Step { get; } = new(energies, angles);

        public OutflowLimiter<T> Limiter { get; } = new(energies * angles);
    }
}
