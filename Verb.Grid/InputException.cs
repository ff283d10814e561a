// Programs that refer to Verb.Simulation alone may catch this type, so it lies in the lowest assembly.
namespace Verb.Formats;

/// <summary>Bad input. The message names the file, the line, what was found and what would do.</summary>
public sealed class InputException : Exception
{
    private const int KeptAtEachEnd = 1000;

    [Experimental("VerbInternal")]
    public InputException(string fault, string? advice = null)
        : base(Printable(advice is null ? fault : $"{fault}. {advice}"))
    {
        Fault = Printable(fault);
    }

    /// <summary>The place and the cause, for a caller that mends the fault itself and so needs no advice.</summary>
    [Experimental("VerbInternal")]
    public string Fault { get; }

    /// <summary>Whether the fault is that a named file is not there.</summary>
    [Experimental("VerbInternal")]
    public bool IsOfMissingFile { get; set; }

    /// <summary>A message quotes its input, which may be a megabyte of anything.</summary>
    private static string Printable(string message)
    {
        if (message.Length > 2 * KeptAtEachEnd)
        {
            message = $"{message[..KeptAtEachEnd]} ... {message[^KeptAtEachEnd..]}";
        }

        return string.Concat(message.Select(letter => IsPrintable(letter) ? letter : '\uFFFD'));
    }

    private static bool IsPrintable(char letter) => !char.IsControl(letter) || letter is '\t' or '\n';
}
