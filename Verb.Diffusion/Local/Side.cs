using Verb.Diffusion.Budget;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Local;

/// <summary>One of the four faces of a group's shells: where its nodes lie, and its values in lanes.</summary>
internal sealed class Side<T>
    where T : unmanaged, IWide<T>
{
    private readonly int first;

    private Side(ShellGroup<T> group, bool ofEnergy, bool upper)
    {
        LaneAxis<T> across = ofEnergy ? group.Energy : group.Angle;
        OfEnergy = ofEnergy;
        Along = ofEnergy ? group.Angle : group.Energy;
        Face = upper ? across.Faces!.Upper : across.Faces!.Lower;
        (int step, Stride) = ofEnergy ? (group.Angle.Size, 1) : (1, group.Angle.Size);
        (first, Inward, Outward) = upper
            ? ((across.Size - 1) * step, -step, across.Gap(across.Size - 1))
            : (0, step, -across.Gap(1));
        Flow = (ofEnergy ? Flow.LowEnergy : Flow.LowAngle) + (upper ? 1 : 0);
        Values = new WideArray<T>(Along.Size);
    }

    public Face Face { get; }

    public Flow Flow { get; }

    /// <summary>Whether it is an end of the energy axis, rather than of the angle axis.</summary>
    public bool OfEnergy { get; }

    /// <summary>The axis that runs along the face.</summary>
    public LaneAxis<T> Along { get; }

    /// <summary>Nodes from one of the face's to the next.</summary>
    public int Stride { get; }

    /// <summary>Nodes from one of the face's to its inner neighbour.</summary>
    public int Inward { get; }

    /// <summary>The face's coordinate less that of its inner neighbour.</summary>
    public T Outward { get; }

    public WideArray<T> Values { get; }

    /// <summary>
    /// The faces of the axes that take part. Those of angle come first, so that those of energy win at the corners.
    /// </summary>
    public static Side<T>[] Of(ShellGroup<T> group) =>
        [
            .. group.Angle.Faces is null
                ? []
                : new Side<T>[] { new(group, ofEnergy: false, upper: false), new(group, ofEnergy: false, upper: true) },
            .. group.Energy.Faces is null
                ? []
                : new Side<T>[] { new(group, ofEnergy: true, upper: false), new(group, ofEnergy: true, upper: true) },
        ];

    public int Node(int i) => first + i * Stride;
}
