using Verb.Boundary;
using Verb.Formats.Keys;

namespace Verb.Cases.Belt.Calibrated;

/// <summary>
/// Dropouts as a smooth loss that grows as the magnetopause is compressed, and fades inward. It stands for the loss to
/// the magnetopause together with the fast outward transport and the scattering that come with it.
/// </summary>
internal static class Dropouts
{
    /// <summary>The term of the rate of loss; none when no key asks for it.</summary>
    public static MatrixTerm[] Read(BeltInput input)
    {
        if (!Array.Exists(LossKeys.Dropout.All, input.Settings.Has))
        {
            return [];
        }

        Response response = Response.Required(LossKeys.Dropout, input);
        double[] ofEnergy = input.Grid.Sample((_, energyMeV, _) => response.OfEnergy(energyMeV));
        return [response.Scale(new MatrixTerm(new FixedData(ofEnergy)))];
    }
}
