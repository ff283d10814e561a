using Verb.Formats;
using Verb.Simulation;

namespace Verb.Cases.Running;

/// <summary>The exit codes, and which failure gets which.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int Failure = 1;
    public const int BadInput = 2;

    /// <summary>
    /// Runs a command. A failure that the user can mend is reported in one line; any other is a bug, and keeps its
    /// stack trace.
    /// </summary>
    public static int Of(Func<int> command, Action<string> report)
    {
        try
        {
            return command();
        }
        catch (Exception error)
        {
            report(
                error switch
                {
                    InputException
                    or InvalidDataException
                    or SolverException
                    or IOException
                    or UnauthorizedAccessException => error.Message,

                    // The form in which .NET reports the system's EFBIG.
                    ArgumentOutOfRangeException when error.Message.Contains("too large for the file system") =>
                        "an output file has reached the largest size that the file system, or ulimit -f, allows",
                    OutOfMemoryException => "there is not enough memory for this case",
                    _ => $"internal error: {error}",
                });
            return error is InputException or InvalidDataException ? BadInput : Failure;
        }
    }
}
