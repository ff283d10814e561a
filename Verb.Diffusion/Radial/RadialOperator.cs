using Verb.Boundary;
using Verb.Diffusion.Budget;

namespace Verb.Diffusion.Radial;

/// <summary>The radial terms of a problem on its mesh.</summary>
[Experimental("VerbInternal")]
public sealed class RadialOperator(Mesh mesh, RadialTerms terms, CellBudget budget, bool central)
{
    public Mesh Mesh => mesh;

    public CellBudget Budget => budget;

    public CellAxis Cells => budget.L;

    public Faces Faces => budget.L.Faces!;

    /// <summary>The conservative form rather than the _LR one. On evenly spaced shells they are the same.</summary>
    public bool Central => central;

    public MatrixCursor L { get; } = mesh.L.Open();

    public MatrixCursor Jacobian { get; } = mesh.RadialG.Open();

    public MatrixCursor Dll { get; } = mesh.OpenField(terms.Dll);

    public MatrixCursor Loss { get; } = mesh.OpenField(terms.Loss);

    public MatrixCursor Source { get; } = mesh.OpenField(terms.Source);

    public void Update(double day)
    {
        L.Update(day);
        Jacobian.Update(day);
        Dll.Update(day);
        Loss.Update(day);
        Source.Update(day);
        Faces.Update(day);
    }
}
