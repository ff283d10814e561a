namespace Verb.Diffusion.Budget;

/// <summary>A way in which electrons come or go. Checkpoints rely on the order up to <see cref="Transfer"/>.</summary>
[Experimental("VerbInternal")]
public enum Flow
{
    InnerL,
    OuterL,
    LowEnergy,
    HighEnergy,
    LowAngle,
    HighAngle,
    LossCone,
    Magnetopause,
    Lifetime,
    Source,
    Floor,

    /// <summary>What the local grid gained less what the radial grid did, over the energies that both have.</summary>
    Transfer,

    /// <summary>Radial diffusion from and to energies below the local grid's lowest.</summary>
    BelowGrid,

    /// <summary>Radial diffusion at energies above the radial grid's highest, which the boundary supplies.</summary>
    AboveGrid,

    /// <summary>A change of L* or of the local Jacobian.</summary>
    Remapping,

    /// <summary>Values that a program wrote into f between steps.</summary>
    Imposed,

    /// <summary>
    /// Drift through the inner R. This flow and the later ones are those of convection and saturation.
    /// </summary>
    InnerR,
    OuterR,

    /// <summary>What VERB-4D's scheme makes or loses where the last sector meets the first.</summary>
    Seam,
    ConvectionLoss,
    DragLowV,
    DragHighV,

    /// <summary>What the cap at the saturation density removed.</summary>
    Saturation,
}
