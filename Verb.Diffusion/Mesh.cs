using Verb.Boundary;
using Verb.Grid;

namespace Verb.Diffusion;

/// <summary>
/// The coordinates and Jacobians that the solvers see, whether they come from a dipole or from files.
/// </summary>
/// <param name="Shape">The node counts.</param>
/// <param name="X">The first local coordinate (pc, or VERB-4D's V), shell by shell: Shells × Energies values.</param>
/// <param name="Y">The second local coordinate (the angle, or K): Shells × Angles values.</param>
/// <param name="LocalG">The Jacobian of local diffusion, a field.</param>
/// <param name="L">The radial coordinate, a field. When it changes, f is remapped along it.</param>
/// <param name="RadialG">The Jacobian of radial diffusion, a field.</param>
[Experimental("VerbInternal")]
public sealed record Mesh(
    Shape Shape,
    double[] X,
    double[] Y,
    UpdatableMatrix LocalG,
    UpdatableMatrix L,
    UpdatableMatrix RadialG)
{
    /// <summary>Stands in for the angular factor of G where that is zero.</summary>
    private const double LeastAngularG = 1e-17;

    /// <summary>The dipole grids; null when there is one grid, from files.</summary>
    public BeltGrid? Belt { get; private init; }

    public static Mesh Of(BeltGrid grid)
    {
        Shape shape = grid.Shape;
        double[] x = new double[shape.Ls * shape.Energies];
        double[] y = new double[shape.Ls * shape.Angles];
        double[] angular = new double[shape.Angles];
        double[] localG = NewField(shape);
        double[] ls = NewField(shape);
        double[] radialG = NewField(shape);
        for (int l = 0; l < shape.Ls; l++)
        {
            shape.Shell(ls, l).Fill(grid.L[l]);
            shape.Shell(radialG, l).Fill(1 / (grid.L[l] * grid.L[l]));
            for (int k = 0; k < shape.Angles; k++)
            {
                double angle = grid.AngleRadians(l, k);
                y[l * shape.Angles + k] = angle;

                // The factor vanishes at 0 and 90 degrees, but a row in energy there is divided by it. A lone angle
                // needs none.
                angular[k] = shape.Angles == 1 ? 1 : Math.Max(Dipole.Jacobian(1, angle), LeastAngularG);
            }

            for (int j = 0; j < shape.Energies; j++)
            {
                double pc = grid.ShellPc(l, j);
                x[l * shape.Energies + j] = pc;
                for (int k = 0; k < shape.Angles; k++)
                {
                    localG[shape.Index(l, j, k)] = pc * pc * angular[k];
                }
            }
        }

        return new Mesh(shape, x, y, new UpdatableMatrix(localG), new UpdatableMatrix(ls), new UpdatableMatrix(radialG))
        {
            Belt = grid,
        };
    }

    /// <summary>A cursor of the matrix, which must be a field; for null, of a field with no terms.</summary>
    public MatrixCursor OpenField(UpdatableMatrix? matrix)
    {
        matrix ??= new UpdatableMatrix(Shape.Nodes, []);
        if (matrix.Length != Shape.Nodes)
        {
            throw new ArgumentException($"Expected a field of {Shape} = {Shape.Nodes} values, found {matrix.Length}.");
        }

        return matrix.Open();
    }

    /// <summary>Where a node lies, for a message.</summary>
    public string Describe(int node)
    {
        int shell = node / Shape.NodesPerShell;
        int j = node / Shape.Angles % Shape.Energies;
        int k = node % Shape.Angles;
        return Belt is null
            ? $"sector {shell / Shape.Ls + 1}, shell {shell % Shape.Ls + 1}, V = {X[shell * Shape.Energies + j]:G4}, K "
                + $"= {Y[shell * Shape.Angles + k]:G4}"
            : $"L = {Belt.L[shell]:G4}, {Dipole.Energy(Belt.LocalPc(shell, j, k)):G4} MeV, "
                + $"{double.RadiansToDegrees(Belt.AngleRadians(shell, k)):G4} degrees";
    }

    private static double[] NewField(Shape shape) => GC.AllocateUninitializedArray<double>(shape.Nodes);
}
