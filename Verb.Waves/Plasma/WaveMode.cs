namespace Verb.Waves.Plasma;

/// <summary>The branch of the dispersion relation, named for its polarisation along the field.</summary>
[Experimental("VerbInternal")]
public enum WaveMode
{
    /// <summary>Right-handed: chorus, hiss, lightning and transmitter waves.</summary>
    Whistler,

    /// <summary>Left-handed: electromagnetic ion cyclotron waves.</summary>
    Emic,
}

/// <summary>What sets the modes apart. A mode that is missing here is refused, not taken for another.</summary>
internal static class WaveModeTraits
{
    public static bool IsRightHanded(this WaveMode mode) =>
        mode switch
        {
            WaveMode.Whistler => true,
            WaveMode.Emic => false,
            _ => throw new ArgumentOutOfRangeException(nameof(mode)),
        };
}
