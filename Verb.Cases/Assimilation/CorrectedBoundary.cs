using Verb.Boundary;
using Verb.Simulation;

namespace Verb.Cases.Assimilation;

/// <summary>
/// The case's outer boundary times the correction of one solver's filter. Unlike other data it depends on more than the
/// day, so it serves that solver alone.
/// </summary>
internal sealed class CorrectedBoundary(UpdatableMatrix given, BeltEstimate estimate) : IMatrixData
{
    public int Length => given.Length;

    /// <summary>A problem whose outer shell has prescribed values, with those corrected by an estimate.</summary>
    public static Problem On(Problem problem, BeltEstimate estimate)
    {
        Boundaries ends = problem.Radial!.Boundaries;
        UpdatableMatrix face = ends.Upper.On(problem.InitialPsd[^problem.Shape.NodesPerShell..].ToArray());
        var corrected = new UpdatableMatrix(face.Length, [new MatrixTerm(new CorrectedBoundary(face, estimate))]);
        Boundaries adapted = ends with { Upper = BoundaryCondition.Value(corrected) };
        return problem with { Radial = problem.Radial with { Boundaries = adapted } };
    }

    public IDataCursor Open() => new Cursor(given.Open(), estimate);

    private sealed class Cursor(MatrixCursor given, BeltEstimate estimate) : IDataCursor
    {
        public double[] Values { get; } = new double[given.Length];

        public int Version { get; private set; }

        public void Update(double day)
        {
            given.Update(day);
            Array.Clear(Values);
            given.AddTo(0, Values);
            estimate.Grid.Multiply(Values, estimate.BoundaryCorrection);
            Version++;
        }
    }
}
