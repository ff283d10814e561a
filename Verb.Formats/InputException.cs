namespace Verb.Formats;

/// <summary>Bad input. The message names the file, the line, what was found and what would do.</summary>
public sealed class InputException : Exception
{
    private const int KeptAtEachEnd = 1000;

    internal InputException(Place place, string cause)
        : base(Printable($"{place}: {cause}")) { }

    /// <summary>A message quotes its input, which may be a megabyte of anything.</summary>
    private static string Printable(string message) =>
        string.Concat(
            (
                message.Length > 2 * KeptAtEachEnd
                    ? $"{message[..KeptAtEachEnd]} ... {message[^KeptAtEachEnd..]}"
                    : message
            ).Select(letter => char.IsControl(letter) && letter is not ('\t' or '\n') ? '\uFFFD' : letter));
}
