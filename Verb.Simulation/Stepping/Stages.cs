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
    public Stages(Problem problem, Crew crew)
    {
        Mesh mesh = problem.Mesh;
        Shape shape = problem.Mesh.Shape;
        double[] initial = problem.InitialField;
        bool positive = problem.Method == Method.Positive;
        Faces? ends = Faces.AlongL(problem.Radial?.Boundaries, shape, initial);
        Faces? energy = Faces.AlongEnergy(problem.Local?.Energy, shape, initial);
        Faces? angle = Faces.AlongAngle(problem.Local?.Angle, shape, initial);
        Ledger = new Ledger(
            mesh,
            new(shape.Ls, ends, positive),
            new(shape.Energies, energy, positive),
            new(shape.Angles, angle, positive),
            problem.StartDay);
        LocalOperator? localTerms = problem.Local is null ? null : new LocalOperator(mesh, problem.Local, Ledger);
        bool central = problem.Method is not (Method.BlockLeftRight or Method.SplitLeftRight);
        RadialOperator? radialTerms = ends is null ? null : new RadialOperator(mesh, problem.Radial!, Ledger, central);
        Local = localTerms is null ? null : NewLocal(problem, localTerms, crew);
        Radial = radialTerms is null ? null : NewRadial(problem, radialTerms, crew);
        Positive = positive ? NewCycle(problem, crew) : null;
        Remap = shape.Ls > 1 && !mesh.L.IsConstant ? new RemapStage(mesh, problem.StartDay, Ledger, crew) : null;
        Floor = new FloorStage(shape, problem.Floor, Ledger, crew);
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
        ];
        Inputs = [.. inputs.OfType<MatrixCursor>()];
    }

    public Ledger Ledger { get; }

    /// <summary>Null while L* stands still.</summary>
    public RemapStage? Remap { get; }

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

    private static IBuiltInStage NewLocal(Problem problem, LocalOperator terms, Crew crew)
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
                ? new PositiveStage<T>(terms, problem.Tolerance, crew)
                : new ClassicStage<T>(terms, problem.Method, crew);
    }

    private static IControlledStage NewRadial(Problem problem, RadialOperator terms, Crew crew)
    {
        RadialExchange? exchange = problem.Mesh.Belt is { Shape.Energies: > 1 } belt
            ? new RadialExchange(belt, problem.Interpolation, terms.Ledger, crew)
            : null;
        return Vector512.IsHardwareAccelerated ? New<Wide8>() : New<WideN>();

        RadialStage<T> New<T>()
            where T : unmanaged, IWide<T> =>
            new(terms, exchange, problem.Method == Method.Positive ? problem.Tolerance : null, crew);
    }

    private StrangStage? NewCycle(Problem problem, Crew crew)
    {
        var local = (IControlledStage?)Local;
        if (local is not null && Radial is not null)
        {
            var splittingError = new SplittingError(problem.Shape, Ledger, crew);
            return new StrangStage(local, (Radial, splittingError), Ledger, problem.Tolerance);
        }

        IControlledStage? lone = local ?? Radial;
        return lone is null ? null : new StrangStage(lone, null, Ledger, problem.Tolerance);
    }
}
