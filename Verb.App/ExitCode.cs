using Verb.Cases.Running;
using Verb.Formats;

namespace Verb.App;

/// <summary>The exit codes, and which failure gets which.</summary>
[Experimental("VerbInternal")]
public static class ExitCode
{
    public const int Done = 0;
    public const int Failure = 1;
    public const int BadInput = 2;

    /// <summary>Runs a command, and reports its failure.</summary>
    public static int Of(Func<int> command, Action<string> report)
    {
        try
        {
            return command();
        }
        catch (Exception error)
        {
            report(RunFailure.Describe(error));
            return error is InputException or InvalidDataException ? BadInput : Failure;
        }
    }
}
