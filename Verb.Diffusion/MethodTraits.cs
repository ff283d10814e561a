namespace Verb.Diffusion;

/// <summary>What sets the methods apart. A method that is missing here is refused, not taken for another.</summary>
[Experimental("VerbInternal")]
public static class MethodTraits
{
    /// <summary>Whether it takes energy, angle and the mixed terms one after another.</summary>
    public static bool IsSplit(this Method method) =>
        method switch
        {
            Method.SplitLeftRight or Method.SplitCentral => true,
            Method.Positive or Method.BlockLeftRight or Method.BlockCentral => false,
            _ => throw new ArgumentOutOfRangeException(nameof(method), method, "Expected a named method."),
        };

    /// <summary>Whether it differences fluxes through the cell faces, rather than taking the _LR form.</summary>
    public static bool IsCentral(this Method method) =>
        method switch
        {
            Method.Positive or Method.BlockCentral or Method.SplitCentral => true,
            Method.BlockLeftRight or Method.SplitLeftRight => false,
            _ => throw new ArgumentOutOfRangeException(nameof(method), method, "Expected a named method."),
        };
}
