using System.Runtime.Intrinsics;
using Verb.Boundary;
using Verb.Diffusion;
using Verb.Diffusion.Budget;
using Verb.Diffusion.Local;
using Verb.Diffusion.Positive;
using Verb.Diffusion.Radial;
using Verb.Grid;
using Verb.Grid.Lanes;

namespace Verb.Simulation.Stepping;

/// <summary>The stages of a problem, built in the widest lanes that the processor has and the problem fills.</summary>
internal sealed class Stages
{
    public Stages(Problem problem, WorkerPool pool)
    {
        var drift = new DriftStages(problem);
        problem = drift.Problem;
        Mesh mesh = problem.Mesh;
        Shape shape = problem.Mesh.Shape;
        double[] initial = problem.InitialField;
        bool positive = problem.Method == Method.Positive;
        Faces? ends = Faces.AlongL(problem.Radial?.Boundaries, shape, initial);
        Faces? energy = Faces.AlongEnergy(problem.Local?.Energy, shape, initial);
        Faces? angle = Faces.AlongAngle(problem.Local?.Angle, shape, initial);
        Budget = new CellBudget(
            drift.BudgetMesh(),
            new(shape.Ls, ends ?? drift.Terms?.Ends, positive && ends is not null),
            new(shape.Energies, energy ?? drift.Terms?.DragEnds, positive),
            new(shape.Angles, angle, positive),
            problem.StartDay);
        if (drift.Terms is { Turns: true })
        {
            Budget.JoinSectors(drift.Terms.Terms.SectorStep);
        }

        Drift = drift.Create(Budget, pool);
        LocalOperator? localTerms = problem.Local is null ? null : new LocalOperator(mesh, problem.Local, Budget);
        bool central = problem.Method.IsCentral();
        RadialOperator? radialTerms = ends is null ? null : new RadialOperator(mesh, problem.Radial!, Budget, central);
        Local = localTerms is null ? null : NewLocal(problem, localTerms, pool);
        Radial = radialTerms is null ? null : NewRadial(problem, radialTerms, pool);
        Positive = positive ? NewCycle(problem, pool) : null;
        Remap = shape.Ls > 1 && !mesh.L.IsConstant ? new RemapStage(mesh, problem.StartDay, Budget, pool) : null;
        Floor = new FloorStage(shape, problem.Floor, Budget, pool);
        FloorBetween = problem.FloorBetweenStages && problem.Floor is not null ? Floor : null;
        MatrixCursor?[] inputs =
        [
            ends?.Lower.Values,
            ends?.Upper.Values,
            energy?.Lower.Values,
            energy?.Upper.Values,
            angle?.Lower.Values,
            angle?.Upper.Values,
            localTerms?.Source,
            radialTerms?.Source,
            drift.Terms?.Ends?.Lower.Values,
            drift.Terms?.Ends?.Upper.Values,
            drift.Terms?.DragEnds?.Lower.Values,
            drift.Terms?.DragEnds?.Upper.Values,
            drift.Terms?.Source.Cursor,
        ];
        Inputs = [.. inputs.OfType<MatrixCursor>()];
    }

    public CellBudget Budget { get; }

    /// <summary>Null while L* stands still.</summary>
    public RemapStage? Remap { get; }

    /// <summary>Saturation and convection, as far as the problem has them.</summary>
    public IBuiltInStage[] Drift { get; }

    public IControlledStage? Radial { get; }

    /// <summary>Diffusion in energy and angle, with the sources and losses.</summary>
    public IBuiltInStage? Local { get; }

    /// <summary>The positive method's cycles of the radial and the local stage; null for a classic method.</summary>
    public StrangStage? Positive { get; }

    public FloorStage Floor { get; }

    /// <summary>The floor, if it also acts before each diffusion, as in VERB-4D.</summary>
    public FloorStage? FloorBetween { get; }

    /// <summary>The boundaries and sources: all that can raise the largest value of f.</summary>
    public MatrixCursor[] Inputs { get; }

    private static IBuiltInStage NewLocal(Problem problem, LocalOperator terms, WorkerPool pool)
    {
        int shells = terms.Shape.Shells;
        if (shells == 1)
        {
            return New<Wide1>();
        }

        return Vector512.IsHardwareAccelerated && shells > WideN.Lanes ? New<Wide8>() : New<WideN>();

        IBuiltInStage New<T>()
            where T : unmanaged, IWide<T> =>
            problem.Method == Method.Positive
                ? new PositiveStage<T>(terms, problem.Tolerance, pool)
                : new ClassicStage<T>(terms, problem.Method, pool);
    }

    private static IControlledStage NewRadial(Problem problem, RadialOperator terms, WorkerPool pool)
    {
        RadialExchange? exchange = problem.Mesh.Belt is { Shape.Energies: > 1 } belt
            ? new RadialExchange(belt, problem.Interpolation, terms.Budget, pool)
            : null;
        return Vector512.IsHardwareAccelerated ? New<Wide8>() : New<WideN>();

        RadialStage<T> New<T>()
            where T : unmanaged, IWide<T> =>
            new(terms, exchange, problem.Method == Method.Positive ? problem.Tolerance : null, pool);
    }

    private StrangStage? NewCycle(Problem problem, WorkerPool pool)
    {
        var local = (IControlledStage?)Local;
        if (local is not null && Radial is not null)
        {
            var splittingError = new SplittingError(problem.Shape, Budget, pool);
            return new StrangStage(local, (Radial, splittingError), Budget, problem.Tolerance);
        }

        IControlledStage? lone = local ?? Radial;
        return lone is null ? null : new StrangStage(lone, null, Budget, problem.Tolerance);
    }
}
