using Verb.Diffusion.Budget;
using Verb.Diffusion.Linear;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Local;

/// <summary>
/// Local diffusion, sources and losses by backward Euler. A group of shells keeps its factors until its matrix changes.
/// </summary>
[Experimental("VerbInternal")]
public sealed class ClassicStage<T> : IBuiltInStage
    where T : unmanaged, IWide<T>
{
    private readonly LocalOperator terms;
    private readonly WorkerPool pool;
    private readonly bool central;
    private readonly Group[] groups;
    private readonly Flows[] flows;
    private readonly Scratch[] scratches;
    private readonly Action<int, int> advanceGroup;
    private double[] psd = [];
    private double days;

    public ClassicStage(LocalOperator terms, Method method, WorkerPool pool)
    {
        this.terms = terms;
        this.pool = pool;
        advanceGroup = AdvanceGroup;
        central = method.IsCentral();
        bool split = method.IsSplit();
        int energies = terms.Shape.Energies;
        int angles = terms.Shape.Angles;
        Dissection? plan = terms.MayCoupleEnergies && !split ? new Dissection(energies, angles) : null;
        groups = Array.ConvertAll(
            terms.Groups(T.Lanes, _ => true),
            shells => new Group(new ShellGroup<T>(terms, shells), plan, split));
        flows = new Flows[groups.Length];
        scratches = pool.Each(() => new Scratch(energies, angles, plan));
    }

    public void Update(double day)
    {
        terms.Update(day);
        foreach (Group group in groups)
        {
            if (group.Shells.MatrixChanged())
            {
                group.FactoredForDays = double.NaN;
            }

            group.Cells.NoteChanges();
        }
    }

    public void Advance(double[] f, double stepDays)
    {
        psd = f;
        days = stepDays / terms.Terms.SubSteps;
        pool.For(groups.Length, advanceGroup);
        terms.Budget.Take(flows);
    }

    private void AdvanceGroup(int index, int worker)
    {
        Group group = groups[index];
        Scratch scratch = scratches[worker];
        group.Cells.Refresh();
        if (group.FactoredForDays != days)
        {
            Factor(group, scratch);
        }

        group.Boundaries.Load();
        WideArray<T> x = scratch.Psd;
        group.Shells.Gather(psd, x);
        for (int step = 0; step < terms.Terms.SubSteps; step++)
        {
            Solve(group, x, scratch.Before, ref flows[index]);
        }

        group.Shells.Scatter(x, psd);
    }

    private void Factor(Group group, Scratch scratch)
    {
        scratch.Coefficients.Load(group.Shells, group.Cells.G);
        group.Boundaries.Weigh(scratch.Coefficients);
        group.FactoredForDays = days;
        group.CouplesEnergies = scratch.Coefficients.CouplesEnergies;
        if (group.CouplesEnergies && group.Block is { } block)
        {
            block.Factor(Assemble(StepWeights.All(days), scratch.Matrix), scratch.Elimination!);
            return;
        }

        group.AlongAngle.Factor(Assemble(new StepWeights(0, 0, Angle: days, Loss: days), scratch.Matrix));
        if (group.CouplesEnergies && group.Split is { } split)
        {
            split.Factor(Assemble(new StepWeights(Energy: days, 0, 0, 0), scratch.Matrix));

            // With the sign turned, the matrix is that of a forward step.
            Assemble(new StepWeights(0, Mixed: -days, 0, 0), split.Mixed);
        }

        Stencil<T> Assemble(StepWeights weights, Stencil<T> matrix)
        {
            if (central)
            {
                CentralStencil<T>.Assemble(group.Shells, scratch.Coefficients, group.Cells, weights, matrix);
            }
            else
            {
                LeftRightStencil<T>.Assemble(group.Shells, scratch.Coefficients, group.Cells, weights, matrix);
            }

            group.Boundaries.Assemble(matrix);
            return matrix;
        }
    }

    private void Solve(Group group, WideArray<T> x, WideArray<T> before, ref Flows flows)
    {
        SplitSteps<T>? split = group.CouplesEnergies ? group.Split : null;
        split?.SolveAlongEnergy(x, group.Boundaries);
        if (group.Cells.HasSource)
        {
            WideArray<T> source = group.Cells.Source;
            T step = days;
            for (nint i = 0; i < x.Length; i++)
            {
                x[i] = T.MultiplyAdd(step, source[i], x[i]);
            }
        }

        group.Boundaries.Impose(x);
        if (group.CouplesEnergies && group.Block is { } block)
        {
            block.Solve(x);
        }
        else
        {
            group.AlongAngle.Solve(x);
        }

        group.Cells.Account(x, days, days, ref flows);
        group.Boundaries.Account(x, days, ref flows);
        split?.Mix(x, before, group.Boundaries);
    }

    private sealed class Group(ShellGroup<T> shells, Dissection? plan, bool split)
    {
        public ShellGroup<T> Shells => shells;

        public BoundaryRows<T> Boundaries { get; } = new(shells);

        public LineFactors<T> AlongAngle { get; } = new(shells.Energy.Size, shells.Angle.Size, alongEnergy: false);

        public BlockFactors<T>? Block { get; } = plan is null ? null : new BlockFactors<T>(plan);

        public SplitSteps<T>? Split { get; } = split ? new SplitSteps<T>(shells) : null;

        public CellTerms<T> Cells { get; } = new(shells);

        public double FactoredForDays { get; set; } = double.NaN;

        public bool CouplesEnergies { get; set; }
    }

    private sealed class Scratch(int energies, int angles, Dissection? plan)
    {
        public Coefficients<T> Coefficients { get; } = new(energies * angles);

        public Stencil<T> Matrix { get; } = new(energies, angles);

        public BlockFactors<T>.Workspace? Elimination { get; } =
            plan is null ? null : new BlockFactors<T>.Workspace(plan);

        public WideArray<T> Psd { get; } = new(energies * angles);

        public WideArray<T> Before { get; } = new(energies * angles);
    }
}
