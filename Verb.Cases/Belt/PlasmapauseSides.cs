using Verb.Boundary;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Waves.Plasmapause;

namespace Verb.Cases.Belt;

/// <summary>
/// Confines a term to one side of the plasmapause. With a soft edge or a plume a shell lies partly on each side, and
/// the two shares add up to one. A shell exactly on a sharp plasmapause is outside it.
/// </summary>
internal sealed class PlasmapauseSides(BeltInput input)
{
    private readonly double? width = Given(input.Settings, PlasmapauseKeys.Width);
    private readonly double plume = Given(input.Settings, PlasmapauseKeys.Plume) ?? 0;

    private bool IsSharp => width is null && plume == 0;

    public MatrixTerm Inside(MatrixTerm term) =>
        IsSharp
            ? term.Within(input.Below(input.Drivers.Lpp))
            : term.Weighted(input.Grid.L, (day, l) => 1 - ShareOutside(day, l));

    public MatrixTerm Outside(MatrixTerm term) =>
        IsSharp ? term.Within(input.From(input.Drivers.Lpp)) : term.Weighted(input.Grid.L, ShareOutside);

    private static double? Given(Settings settings, Key<double> key) => settings.Has(key) ? settings.Get(key) : null;

    private double ShareOutside(double day, double l)
    {
        double lpp = input.Drivers.Lpp(day);
        double sharp = l >= lpp ? 1 : 0;
        return (1 - plume) * (width is { } soft ? ErodingEdge.ShareOutside(l, lpp, soft) : sharp);
    }
}
