using Verb.Grid;

namespace Verb.Diffusion.Convection;

/// <summary>
/// Copies f on one face of V, as convection left it, into the values that local diffusion holds there.
/// </summary>
[Experimental("VerbInternal")]
public sealed class EnergyFaceStage(Shape shape, bool upper) : IBuiltInStage
{
    public ComputedData Face { get; } = new(shape.Shells * shape.Angles);

    public void Update(double day) { }

    public void Advance(double[] f, double stepDays)
    {
        int energy = upper ? shape.Energies - 1 : 0;
        for (int shell = 0; shell < shape.Shells; shell++)
        {
            Array.Copy(f, shape.Index(shell, energy, 0), Face.Values, shell * shape.Angles, shape.Angles);
        }

        Face.NoteChange();
    }
}
