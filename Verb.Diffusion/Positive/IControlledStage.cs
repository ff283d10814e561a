namespace Verb.Diffusion.Positive;

/// <summary>A stage that chooses its own sub-steps.</summary>
[Experimental("VerbInternal")]
public interface IControlledStage : IBuiltInStage
{
    /// <summary>How often so far the shortest sub-step still missed the tolerance.</summary>
    int Misses { get; }

    /// <summary>
    /// Drops all that earlier steps have taught it, so that a step depends on f and the day alone and a run can resume
    /// anywhere.
    /// </summary>
    void Forget();

    /// <summary>Sets the faces of fixed value to those of a day.</summary>
    void Impose(double[] f, double day);
}
