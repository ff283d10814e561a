using Verb.Boundary;
using Verb.Grid;

namespace Verb.Diffusion;

/// <summary>A boundary condition with one solver's cursor of its values on a face.</summary>
[Experimental("VerbInternal")]
public sealed record Face(bool IsSlope, MatrixCursor Values);

/// <summary>The two faces of an axis that takes part.</summary>
[Experimental("VerbInternal")]
public sealed record Faces(Face Lower, Face Upper)
{
    public static Faces? AlongL(Boundaries? boundaries, Shape shape, double[] initial) =>
        Of(boundaries, initial, shape.Ls, shape.NodesPerShell);

    public static Faces? AlongEnergy(Boundaries? boundaries, Shape shape, double[] initial) =>
        Of(boundaries, initial, shape.Energies, shape.Angles);

    public static Faces? AlongAngle(Boundaries? boundaries, Shape shape, double[] initial) =>
        Of(boundaries, initial, shape.Angles, 1);

    public void Update(double day)
    {
        Lower.Values.Update(day);
        Upper.Values.Update(day);
    }

    private static Faces? Of(Boundaries? boundaries, double[] initial, int size, int stride)
    {
        return boundaries is null || size < 3
            ? null
            : new Faces(At(boundaries.Lower, 0), At(boundaries.Upper, size - 1));

        Face At(BoundaryCondition condition, int index)
        {
            double[] face = new double[initial.Length / size];
            for (int run = 0; run < face.Length / stride; run++)
            {
                Array.Copy(initial, (run * size + index) * stride, face, run * stride, stride);
            }

            return new Face(condition.IsSlope, condition.On(face).Open());
        }
    }
}
