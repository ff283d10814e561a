using Microsoft.Extensions.Logging;
using Verb.Boundary;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Formats.Matrices;
using Verb.Grid;

namespace Verb.Cases.Belt.Initial;

/// <summary>The PSD at the start, on the local grid.</summary>
internal static class InitialPsd
{
    /// <summary>Takes the <paramref name="outerBoundary"/>, without Bf, if it has been read already.</summary>
    public static double[] Read(BeltInput input, BoundaryCondition? outerBoundary)
    {
        double[] FromFile(MatrixLayout layout) =>
            input.ReaderOf(layout, Quantity.Psd).ReadInitial(input.FileOf(InitialKeys.File));
        double[] psd = input.Settings.Get(InitialKeys.Type) switch
        {
            InitialType.Constant => Repeated([input.Settings.Get(InitialKeys.Constant)], input.Shape),
            InitialType.File when FileIsLocal(input) => FromFile(input.Local),
            InitialType.File => ToLocal(input, FromFile(input.Radial)),
            InitialType.OuterShellFile => CarriedInward(
                input,
                FromFile(input.Local.Face(BeltInput.LAxis, upper: true))),
            InitialType.SteadyFromBoundary => SteadyState.TimesProfile(
                input,
                input.Grid.L[^1],
                CarriedInward(input, OuterValues(input, outerBoundary))),
            InitialType.SteadyFromL7 => SteadyState.FromL7(input),
            var type => throw new InvalidOperationException($"The initial state {type} has no field."),
        };
        return BeltCase.Floored(psd);
    }

    private static double[] OuterValues(BeltInput input, BoundaryCondition? boundary)
    {
        FaceKeys keys = BoundaryKeys.Axes[BeltInput.LAxis].Upper;
        if (input.Settings.Get(keys.Type) is BoundaryType.Held or BoundaryType.Slope)
        {
            throw input
                .Settings.Entry(InitialKeys.Type)
                .Error(
                    $"this needs values at the outer L: expected {keys.Type.Name} to be BCT_CONSTANT_VALUE or a file "
                        + "type");
        }

        boundary ??= BoundarySetup.Face(input, BeltInput.LAxis, upper: true);
        return boundary.On(new double[input.Shape.NodesPerShell]).At(input.Schedule.StartDay);
    }

    /// <summary>The field that has the outer shell's value at every L, for each μ and K.</summary>
    private static double[] CarriedInward(BeltInput input, double[] outerShell) =>
        ToLocal(input, Repeated(outerShell, input.Shape));

    private static double[] Repeated(double[] part, Shape shape)
    {
        double[] field = new double[shape.Nodes];
        for (int node = 0; node < field.Length; node++)
        {
            field[node] = part[node % part.Length];
        }

        return field;
    }

    /// <summary>
    /// With one shell or one energy the two grids are one. The floor comes first, since a zero would drag down its
    /// neighbours in log f.
    /// </summary>
    private static double[] ToLocal(BeltInput input, double[] radial) =>
        input.Shape.Ls == 1 || input.Shape.Energies == 1
            ? radial
            : new GridTransfer(input.Grid, input.Interpolation).ToLocal(BeltCase.Floored(radial));

    /// <summary>
    /// Assimilation scripts hand back a zone of OutPSD.dat, which is on the local grid. The file cannot tell which it
    /// is, so a case that does not say is warned.
    /// </summary>
    private static bool FileIsLocal(BeltInput input)
    {
        Settings settings = input.Settings;
        if (settings.Has(InitialKeys.FileIsLocal))
        {
            return settings.Get(InitialKeys.FileIsLocal);
        }

        if (settings.Has(ScriptKeys.SolveMatrix))
        {
            return true;
        }

        if (input.Shape.Ls > 1 && input.Shape.Energies > 1)
        {
            input.Folder.Log.LogWarning(
                "{Place}: this state is taken to lie on the radial grid, but a zone of OutPSD.dat lies on the local "
                    + "one; set {Key} to radial or local",
                settings.Entry(InitialKeys.File).Place,
                InitialKeys.FileIsLocal.Name);
        }

        return false;
    }
}
