namespace Verb.Simulation;

/// <summary>The solution is no longer a number, or has blown up. The message gives the day and the place.</summary>
public sealed class SolverException : Exception
{
    [Experimental("VerbInternal")]
    public SolverException(string message)
        : base(message) { }
}
