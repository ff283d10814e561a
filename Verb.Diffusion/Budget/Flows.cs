using System.Runtime.CompilerServices;

namespace Verb.Diffusion.Budget;

/// <summary>
/// Electrons gained by each flow; a loss is negative. Each task of a stage fills its own, and they are added in order.
/// </summary>
[InlineArray(Count)]
[Experimental("VerbInternal")]
public struct Flows
{
    public const int Count = (int)Flow.Saturation + 1;

    private double first;

    public void Add(Flow flow, double electrons) => this[(int)flow] += electrons;

    /// <summary>Adds the other's amounts to these, and empties it.</summary>
    public void Take(ref Flows other)
    {
        for (int i = 0; i < Count; i++)
        {
            this[i] += other[i];
        }

        other = default;
    }
}
