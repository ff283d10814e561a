using Verb.Formats;
using Verb.Simulation;

namespace Verb.Cases.Running;

/// <summary>What the user is told of a failure.</summary>
[Experimental("VerbInternal")]
public static class RunFailure
{
    /// <summary>One line for a failure that the user can mend; any other is a bug, and keeps its stack trace.</summary>
    public static string Describe(Exception error) =>
        error switch
        {
            InputException or InvalidDataException or SolverException => error.Message,
            IOException or UnauthorizedAccessException => error.Message,
            // The form in which .NET reports the system's EFBIG.
            ArgumentOutOfRangeException when error.Message.Contains("too large for the file system") =>
                "an output file has reached the largest size that the file system, or ulimit -f, allows",
            OutOfMemoryException => "there is not enough memory for this case",
            _ => $"internal error: {error}",
        };
}
