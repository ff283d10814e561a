namespace Verb.App.Plots;

/// <summary>The figures of a run that <c>verb plot</c> draws.</summary>
internal enum PlotKind
{
    Flux,
    Series,
    Spectrum,
    Angles,
    Psd,
}
