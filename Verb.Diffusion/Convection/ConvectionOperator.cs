using Verb.Grid;

namespace Verb.Diffusion.Convection;

/// <summary>
/// One solver's view of the drifts, their boundaries, sources and losses, on the day of the last update.
/// </summary>
[Experimental("VerbInternal")]
public sealed class ConvectionOperator
{
    public ConvectionOperator(Mesh mesh, ConvectionTerms terms, double[] initial)
    {
        Mesh = mesh;
        Terms = terms;
        VP = new CurrentField(mesh.OpenField(terms.VP));
        VR = new CurrentField(mesh.OpenField(terms.VR));
        VV = new CurrentField(mesh.OpenField(terms.Drag?.VV));
        Jacobian = new CurrentField(mesh.OpenField(terms.Jacobian));
        Loss = new CurrentField(mesh.OpenField(terms.Loss));
        Source = new CurrentField(mesh.OpenField(terms.Source));
        Ends = Faces.AlongL(terms.Ends, Shape, initial);
        DragEnds = Faces.AlongEnergy(terms.Drag?.Ends, Shape, initial);
        if (Ends is not null)
        {
            Inner = new CurrentField(Ends.Lower.Values);
            Outer = new CurrentField(Ends.Upper.Values);
        }

        if (DragEnds is not null)
        {
            LowerV = new CurrentField(DragEnds.Lower.Values);
            UpperV = new CurrentField(DragEnds.Upper.Values);
        }
    }

    public Mesh Mesh { get; }

    public Shape Shape => Mesh.Shape;

    public ConvectionTerms Terms { get; }

    /// <summary>Whether there is drift along P.</summary>
    public bool Turns => Shape.Sectors >= 3;

    /// <summary>The faces of R; null when there is no drift along it.</summary>
    public Faces? Ends { get; }

    /// <summary>The faces of V; null without drag.</summary>
    public Faces? DragEnds { get; }

    public CurrentField VP { get; }

    public CurrentField VR { get; }

    public CurrentField VV { get; }

    public CurrentField Jacobian { get; }

    public CurrentField Loss { get; }

    public CurrentField Source { get; }

    internal CurrentField? Inner { get; }

    internal CurrentField? Outer { get; }

    internal CurrentField? LowerV { get; }

    internal CurrentField? UpperV { get; }

    /// <summary>Moves to a day, and says whether the counts of sub-steps may have changed.</summary>
    public bool Update(double day)
    {
        Loss.Update(day);
        Source.Update(day);
        VV.Update(day);
        Inner?.Update(day);
        Outer?.Update(day);
        LowerV?.Update(day);
        UpperV?.Update(day);
        return VP.Update(day) | VR.Update(day) | Jacobian.Update(day);
    }
}
