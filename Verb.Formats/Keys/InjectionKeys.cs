using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

/// <summary>The seed population that substorms and convection bring in.</summary>
[Experimental("VerbInternal")]
public static class InjectionKeys
{
    private const double SeedEnergyMeV = 0.1;

    public static readonly ResponseKeys Source = new ResponseKeys("injection.", "the injections")
        .WithFactor("Turns on [injections](calibration.md#injections): their flux a day, in 1/(s cm² sr keV)")
        .WithSlopes()
        .WithSlopeInL()
        .WithPowerOfEnergy(SeedEnergyMeV)
        .WithCutoff();

    public static readonly EdgeKeys Edge = new("injection.edge.", "their inner edge");

    public static readonly Key<double> Width = KeyOf.Positive("injection.edge.width", "", "Its width in L", 10);

    public static Key[] All => [.. Source.All, .. Edge.All, Width];

    public static (string, Key[]) Section => ("Injections", All);
}
