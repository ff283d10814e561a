using Verb.Boundary;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Verb4D;

namespace Verb.Cases.Verb4D;

/// <summary>Refuses, by its key, a case that needs what only VERB-4D has.</summary>
internal static class Refusals
{
    public static void CheckKeys(Settings settings)
    {
        (Key Key, bool Asked, string Cause)[] features =
        [
            (FolderKeys.Coulomb, settings.Get(FolderKeys.Coulomb), "Verb has no Coulomb drag: expected false"),
            (
                FolderKeys.Saturation,
                settings.Get(FolderKeys.Saturation),
                "Verb has no density saturation: expected off"),
            (FolderKeys.Matlab, settings.Get(FolderKeys.Matlab), "Verb does not run on .mat files: expected false"),
            (
                FolderKeys.Form,
                settings.Get(FolderKeys.Form) == FileForm.Matlab,
                "Verb does not run on .mat files: expected ascii or binary"),
            (
                FolderKeys.InitialForm,
                settings.Get(FolderKeys.InitialForm) == FileForm.Matlab,
                "Verb does not run on .mat files: expected ascii or binary"),
        ];
        if (Array.Find(features, feature => feature.Asked) is { Asked: true } refused)
        {
            throw settings.Entry(refused.Key).Error(refused.Cause);
        }
    }

    /// <summary>
    /// Whether VERB-4D would take its convection step, which needs more than three nodes along P or R.
    /// </summary>
    public static bool Convects(FolderInput input) =>
        input.Settings.Get(FolderKeys.Convection) && (input.Shape.Sectors > 3 || input.Shape.Ls > 3);

    /// <summary>Convection passes if it does nothing at any step.</summary>
    public static void CheckConvection(FolderInput input)
    {
        if (!Convects(input))
        {
            return;
        }

        if (Array.Find([FolderKeys.LowerFromConvection, FolderKeys.UpperFromConvection], input.Settings.Get) is
            { } fromConvection)
        {
            throw input
                .Settings.Entry(fromConvection)
                .Error("Verb has no convection to take a boundary from: expected false");
        }

        foreach (string path in ((string[])["VP", "VR", "Losses_conv"]).Select(input.TryFindMatrix).OfType<string>())
        {
            if (!IsAlwaysZero(input.Read(path, Quantity.Finite), input.Schedule))
            {
                throw input
                    .Settings.Entry(FolderKeys.Convection)
                    .Error(
                        $"Verb has no convection, and {new Place(path)} is not zero: expected false, to run the "
                            + "diffusion alone");
            }
        }
    }

    public static bool IsAlwaysZero(UpdatableMatrix matrix, Schedule schedule)
    {
        MatrixCursor cursor = matrix.Open();
        return MatrixHistory.Changes(schedule, schedule.FirstStep, cursor).All(_ => cursor.IsZeroIn(0, cursor.Length));
    }
}
