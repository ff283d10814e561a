namespace Verb.Diffusion;

/// <summary>How diffusion is discretised. The four classic methods take backward Euler steps.</summary>
public enum Method
{
    /// <summary>
    /// AM_Positive: conservative, never negative, and of second order in time, with sub-steps under error control.
    /// </summary>
    Positive,

    /// <summary>
    /// AM_Block_LR: one implicit solve in energy and angle, with the mean of left and right differences.
    /// </summary>
    BlockLeftRight,

    /// <summary>AM_Block_C: one implicit solve in energy and angle, in the conservative central form.</summary>
    BlockCentral,

    /// <summary>
    /// AM_Split_LR: energy, then angle, then an explicit mixed term, with the mean of left and right differences.
    /// </summary>
    SplitLeftRight,

    /// <summary>
    /// AM_Split_C: energy, then angle, then an explicit mixed term, in the conservative central form.
    /// </summary>
    SplitCentral,
}
