namespace Verb.Diffusion;

/// <summary>One of the engine's own processes of a time step. It books its flows itself.</summary>
[Experimental("VerbInternal")]
public interface IBuiltInStage
{
    /// <summary>Takes the coefficients and boundaries of a day.</summary>
    void Update(double day);

    /// <summary>Advances f in place, with the coefficients of the last update.</summary>
    void Advance(double[] f, double stepDays);
}
