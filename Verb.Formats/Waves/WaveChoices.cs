namespace Verb.Formats.Waves;

/// <summary>The side of the plasmapause on which a wave acts.</summary>
[Experimental("VerbInternal")]
public enum WaveRegion
{
    Everywhere,
    Outside,
    Inside,
}

[Experimental("VerbInternal")]
public enum Coefficient
{
    Daa,
    Dpa,
    Dpp,
}

[Experimental("VerbInternal")]
public enum KpScalingName
{
    None,
    Chorus,
    Hiss,
}

[Experimental("VerbInternal")]
public enum ModeName
{
    Whistler,
    Emic,
}

[Experimental("VerbInternal")]
public enum FrequencyUnitName
{
    Electron,
    Hertz,
    Hydrogen,
    Helium,
    Oxygen,
}

[Experimental("VerbInternal")]
public enum DensityName
{
    Trough,
    CarpenterAnderson,
    SheeleyPlasmasphere,
    Denton,
}
