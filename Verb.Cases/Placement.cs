namespace Verb.Cases;

/// <summary>
/// Where and how a case is to run, so that loading can refuse one that would not fit before it allocates anything.
/// </summary>
/// <param name="Folder">The output folder; null for the case's own.</param>
/// <param name="Threads">Null for the case's own limit, or the count of cores.</param>
/// <param name="ChecksDisk">False when the caller checks the disk itself, as for a whole sweep.</param>
/// <param name="WarmsUpKernels">
/// Whether the case is this process's first and will run at once, so that a spare core can compile its solver.
/// </param>
[Experimental("VerbInternal")]
public sealed record Placement(
    string? Folder = null,
    int? Threads = null,
    bool ChecksDisk = true,
    bool WarmsUpKernels = false);
