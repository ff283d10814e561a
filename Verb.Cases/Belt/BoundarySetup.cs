using Verb.Boundary;
using Verb.Cases.Belt.Calibrated;
using Verb.Formats;
using Verb.Formats.Keys;
using Verb.Formats.Matrices;

namespace Verb.Cases.Belt;

/// <summary>The conditions on the faces. Their files lie on the local grid.</summary>
internal static class BoundarySetup
{
    public static Boundaries Read(BeltInput input, int axis) =>
        new(Face(input, axis, upper: false), Face(input, axis, upper: true));

    public static BoundaryCondition Face(BeltInput input, int axis, bool upper)
    {
        FaceKeys keys = upper ? BoundaryKeys.Axes[axis].Upper : BoundaryKeys.Axes[axis].Lower;
        if (axis == BeltInput.LAxis && upper && input.Settings.Get(keys.Type) != BoundaryType.Reservoir)
        {
            input.WarnOfNoEffect(ReservoirKeys.All, $"{keys.Type.Name} = BCT_RESERVOIR");
        }

        double value = input.Settings.Get(keys.Value);
        MatrixReader Reader() => input.ReaderOf(input.Local.Face(axis, upper), Quantity.Psd);
        return input.Settings.Get(keys.Type) switch
        {
            BoundaryType.Value when value < 0 => throw input
                .Settings.Entry(keys.Value)
                .Error($"expected {Quantity.Psd.Expected}"),
            BoundaryType.Value => BoundaryCondition.Value(value),
            BoundaryType.Slope => BoundaryCondition.Slope(value),
            BoundaryType.File => BoundaryCondition.Value(Reader().Read(input.FileOf(keys.File))),
            BoundaryType.List => BoundaryCondition.Value(Reader().ReadList(input.FileOf(keys.File))),
            BoundaryType.Reservoir => ReservoirBoundary.Read(input),
            BoundaryType.Held => BoundaryCondition.Held,
            var type => throw new InvalidOperationException($"The boundary type {type} has no condition."),
        };
    }
}
