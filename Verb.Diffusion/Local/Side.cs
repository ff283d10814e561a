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
        int step = ofEnergy ? group.Angle.Size : 1;
        Stride = ofEnergy ? 1 : group.Angle.Size;
        if (upper)
        {
            first = (across.Size - 1) * step;
            Inward = -step;
            Outward = across.Gap(across.Size - 1);
            Flow = ofEnergy ? Flow.HighEnergy : Flow.HighAngle;
        }
        else
        {
            first = 0;
            Inward = step;
            Outward = -across.Gap(1);
            Flow = ofEnergy ? Flow.LowEnergy : Flow.LowAngle;
        }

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
    public static Side<T>[] Of(ShellGroup<T> group)
    {
        List<Side<T>> sides = [];
        if (group.Angle.Faces is not null)
        {
            sides.Add(new Side<T>(group, ofEnergy: false, upper: false));
            sides.Add(new Side<T>(group, ofEnergy: false, upper: true));
        }

        if (group.Energy.Faces is not null)
        {
            sides.Add(new Side<T>(group, ofEnergy: true, upper: false));
            sides.Add(new Side<T>(group, ofEnergy: true, upper: true));
        }

        return [.. sides];
    }

    public int Node(int i) => first + i * Stride;
}
