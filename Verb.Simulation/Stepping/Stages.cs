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
        double[] initial = problem.InitialPsd;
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
        IStage? local = problem.Local is null
            ? null
            : NewLocal(problem, new LocalOperator(mesh, problem.Local, Ledger), crew);
        IControlledStage? radial = ends is null ? null : NewRadial(problem, Ledger, crew);
        Remap = shape.Ls > 1 && !mesh.L.IsConstant ? new RemapStage(mesh, problem.StartDay, crew) : null;
        Floor = new FloorStage(shape, problem.Floor, Ledger, crew);
        IControlledStage? outer = local as IControlledStage ?? radial;
        Positive =
            !positive || outer is null
                ? null
                : new StrangStage(
                    outer,
                    radial is null || radial == outer ? null : (radial, new SplittingError(shape, Ledger, crew)),
                    Ledger,
                    problem.Tolerance);
        IStage? between = problem.FloorBetweenStages && problem.Floor is not null ? Floor : null;
        IStage?[] sequence = positive ? [Remap, between, Positive] : [Remap, between, radial, between, local];
        Sequence = [.. sequence.OfType<IStage>()];
        Inputs =
        [
            .. new[] { ends, energy, angle }
                .OfType<Faces>()
                .SelectMany(faces => new[] { faces.Lower.Values, faces.Upper.Values })
                .Concat(
                    new[]
                    {
                        problem.Local?.Source,
                        ends is null ? null : problem.Radial?.Source,
                    }.OfType<UpdatableMatrix>()),
        ];
    }

    public Ledger Ledger { get; }

    /// <summary>One step, up to the floor.</summary>
    public IStage[] Sequence { get; }

    /// <summary>All the diffusion of the positive method; null for a classic one.</summary>
    public StrangStage? Positive { get; }

    public RemapStage? Remap { get; }

    public FloorStage Floor { get; }

    /// <summary>The boundaries and sources: all that can raise the largest value of f.</summary>
    public UpdatableMatrix[] Inputs { get; }

    private static IStage NewLocal(Problem problem, LocalOperator terms, Crew crew)
    {
        int shells = terms.Shape.Shells;
        return shells == 1 ? New<Wide1>()
            : Vector512.IsHardwareAccelerated && shells > WideN.Lanes ? New<Wide8>()
            : New<WideN>();

        IStage New<T>()
            where T : unmanaged, IWide<T> =>
            problem.Method == Method.Positive
                ? new PositiveStage<T>(terms, problem.Tolerance, crew)
                : new ClassicStage<T>(terms, problem.Method, crew);
    }

    private static IControlledStage NewRadial(Problem problem, Ledger ledger, Crew crew)
    {
        var terms = new RadialOperator(
            problem.Mesh,
            problem.Radial!,
            ledger,
            central: problem.Method is not (Method.BlockLeftRight or Method.SplitLeftRight));
        RadialExchange? exchange = problem.Mesh.Belt is { Shape.Energies: > 1 } belt
            ? new RadialExchange(belt, problem.Interpolation, ledger, crew)
            : null;
        return Vector512.IsHardwareAccelerated ? New<Wide8>() : New<WideN>();

        RadialStage<T> New<T>()
            where T : unmanaged, IWide<T> =>
            new(terms, exchange, problem.Method == Method.Positive ? problem.Tolerance : null, crew);
    }
}
