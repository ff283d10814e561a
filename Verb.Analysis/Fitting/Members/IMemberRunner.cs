namespace Verb.Analysis.Fitting.Members;

/// <summary>Runs members side by side, each of which leaves its flux or its failure in the fit's folder.</summary>
internal interface IMemberRunner
{
    /// <summary>How many members take no longer than one.</summary>
    int Width { get; }

    void Run(FitMember[] members, Action<double> progress, CancellationToken stop);
}
