namespace Verb.Formats;

/// <summary>Where a piece of input came from. Line 0 means the whole file.</summary>
[Experimental("VerbInternal")]
public readonly record struct Place(string File, int Line = 0)
{
    public static Place CommandLine => new("command line");

    public InputException Error(string cause, string? advice = null) => new($"{this}: {cause}", advice);

    /// <summary>"file:line", with the file relative to the current folder when it lies below it.</summary>
    public override string ToString()
    {
        string here = Environment.CurrentDirectory + Path.DirectorySeparatorChar;
        string file = File.StartsWith(here, StringComparison.Ordinal) ? File[here.Length..] : File;
        return Line > 0 ? $"{file}:{Line}" : file;
    }
}
