using Verb.Boundary;
using Verb.Formats.Keys;
using Verb.Grid;
using Verb.Waves.Plasmapause;

namespace Verb.Cases.Belt.Calibrated;

/// <summary>
/// The seed population: a source of electrons of tens to hundreds of keV, outside an edge that storms drive inward. It
/// stands in for convection and substorms, which a diffusion equation lacks.
/// </summary>
internal static class Injections
{
    /// <summary>The source's term; none when no key asks for it.</summary>
    public static MatrixTerm[] Read(BeltInput input)
    {
        if (!Array.Exists(InjectionKeys.All, input.Settings.Has))
        {
            return [];
        }

        Response response = Response.Required(InjectionKeys.Source, input);
        Func<double, double> edge = input.Drivers.Activity.Edge(input.Settings, InjectionKeys.Edge);
        double width = input.Settings.Get(InjectionKeys.Width);

        // The flux is the same in every direction, and f = j/(pc)².
        double[] psdPerDay = input.Grid.Sample(
            (_, energyMeV, _) => response.OfEnergy(energyMeV) / Math.Pow(Dipole.Pc(energyMeV), 2));
        MatrixTerm source = response.Scale(new MatrixTerm(new FixedData(psdPerDay)));
        return [source.Weighted(input.Grid.L, (day, l) => ErodingEdge.ShareOutside(l, edge(day), width))];
    }
}
