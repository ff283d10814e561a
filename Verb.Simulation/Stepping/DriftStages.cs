using System.Runtime.Intrinsics;
using Verb.Boundary;
using Verb.Diffusion;
using Verb.Diffusion.Budget;
using Verb.Diffusion.Convection;
using Verb.Grid;
using Verb.Grid.Lanes;

namespace Verb.Simulation.Stepping;

/// <summary>
/// Saturation and convection. Both hand numbers that depend on f to later stages, so each solver rewires a copy of the
/// problem to read its own.
/// </summary>
internal sealed class DriftStages
{
    private readonly UpdatableMatrix? givenSource;
    private readonly ComputedData? saturatedSource;
    private readonly List<EnergyFaceStage> energyFaces = [];

    public DriftStages(Problem problem)
    {
        Problem = problem;
        givenSource = problem.Local?.Source ?? problem.Radial?.Source ?? problem.Convection?.Source;
        if (problem.Saturation is { Kind: not SaturationKind.Cap })
        {
            saturatedSource = new ComputedData(problem.Shape.Nodes);
            Problem = WithSource(problem, saturatedSource.AsMatrix());
        }

        if (Problem.Convection is not { } convection)
        {
            return;
        }

        Terms = new ConvectionOperator(problem.Mesh, convection, problem.InitialField);
        if (Problem.Local is { Energy: { } energy } local)
        {
            var faces = new Boundaries(
                FaceOf(energy.Lower, convection.GivesLowerV, upper: false),
                FaceOf(energy.Upper, convection.GivesUpperV, upper: true));
            Problem = Problem with { Local = local with { Energy = faces } };
        }
    }

    /// <summary>The problem as the later stages must see it.</summary>
    public Problem Problem { get; }

    /// <summary>Null without convection.</summary>
    public ConvectionOperator? Terms { get; }

    /// <summary>The mesh whose Jacobians the budget takes. Convection supplies those that diffusion does not.</summary>
    public Mesh BudgetMesh()
    {
        Mesh mesh = Problem.Mesh;
        Shape shape = mesh.Shape;
        if (Problem.Convection is not { } convection)
        {
            return mesh;
        }

        if (mesh.RadialG.Terms.Length == 0)
        {
            double[] r = new double[shape.Nodes];
            for (int shell = 0; shell < shape.Shells; shell++)
            {
                shape.Shell(r, shell).Fill(shell % shape.Ls * convection.ShellStep);
            }

            mesh = mesh with { L = new UpdatableMatrix(r), RadialG = convection.Jacobian };
        }

        if (mesh.LocalG.Terms.Length == 0 && convection.Drag is not null)
        {
            double[] g = mesh.RadialG.At(Problem.StartDay);
            for (int node = 0; node < g.Length; node++)
            {
                g[node] *= Math.Sqrt(mesh.X[node / shape.Angles]);
            }

            var withV = new UpdatableMatrix(g);
            mesh = mesh with { LocalG = withV, RadialG = Problem.Radial is null ? withV : mesh.RadialG };
        }

        return mesh;
    }

    /// <summary>The stages, in the order in which they act.</summary>
    public IBuiltInStage[] Create(CellBudget budget, WorkerPool pool)
    {
        List<IBuiltInStage> stages = [];
        if (Problem.Saturation is { } saturation)
        {
            stages.Add(new SaturationStage(Problem.Mesh, saturation, givenSource, saturatedSource, budget));
        }

        if (Terms is not null)
        {
            stages.Add(NewConvection(Terms, budget, pool));
        }

        return [.. stages, .. energyFaces];
    }

    private static IBuiltInStage NewConvection(ConvectionOperator terms, CellBudget budget, WorkerPool pool)
    {
        int lanes = terms.Shape.NodesPerShell;
        if (lanes == 1)
        {
            return new ConvectionStage<Wide1>(terms, budget, pool);
        }

        return Vector512.IsHardwareAccelerated && lanes > WideN.Lanes
            ? new ConvectionStage<Wide8>(terms, budget, pool)
            : new ConvectionStage<WideN>(terms, budget, pool);
    }

    /// <summary>The stage that adds the problem's source adds this one in its place.</summary>
    private static Problem WithSource(Problem problem, UpdatableMatrix source) =>
        problem switch
        {
            { Local: { Source: not null } local } => problem with { Local = local with { Source = source } },
            { Radial: { Source: not null } radial } => problem with { Radial = radial with { Source = source } },
            { Convection: { Source: not null } drift } => problem with { Convection = drift with { Source = source } },
            _ => problem,
        };

    private BoundaryCondition FaceOf(BoundaryCondition given, bool fromConvection, bool upper)
    {
        if (!fromConvection || given.IsSlope)
        {
            return given;
        }

        energyFaces.Add(new EnergyFaceStage(Problem.Shape, upper));
        return BoundaryCondition.Value(energyFaces[^1].Face.AsMatrix());
    }
}
