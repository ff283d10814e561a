using Verb.Boundary;

namespace Verb.Diffusion.Convection;

/// <summary>A matrix summed into one array, for a stage that reads across the shells and not along them.</summary>
[Experimental("VerbInternal")]
public sealed class CurrentField(MatrixCursor cursor)
{
    private bool isFilled;

    public MatrixCursor Cursor => cursor;

    /// <summary>As of the last update. A matrix without terms has no values at all, which stands for zero.</summary>
    public double[] Values { get; } = cursor.Matrix.PlainValues ?? new double[cursor.HasTerms ? cursor.Length : 0];

    public double this[int node] => Values.Length == 0 ? 0 : Values[node];

    /// <summary>Moves to a day, and says whether any value may have changed.</summary>
    public bool Update(double day)
    {
        bool changed = cursor.Update(day) || !isFilled;
        if (changed && Values != cursor.Matrix.PlainValues)
        {
            Array.Clear(Values);
            cursor.AddTo(0, Values);
        }

        isFilled = true;
        return changed;
    }
}
