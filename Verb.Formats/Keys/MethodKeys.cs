using Verb.Formats.Ini;

namespace Verb.Formats.Keys;

[Experimental("VerbInternal")]
public enum MethodName
{
    Positive,
    BlockLeftRight,
    BlockCentral,
    SplitLeftRight,
    SplitCentral,
}

/// <summary>The numerical method.</summary>
[Experimental("VerbInternal")]
public static class MethodKeys
{
    public static readonly Key<MethodName> Method = KeyOf.Choice(
        "psdLocalDiffusions.approximationMethod",
        "The [method](methods.md); `AM_Positive` is Verb's own, and `_oldway` changes nothing",
        ("AM_Positive", MethodName.Positive),
        ("AM_Block_LR", MethodName.BlockLeftRight),
        ("AM_Block_C", MethodName.BlockCentral),
        ("AM_Split_LR", MethodName.SplitLeftRight),
        ("AM_Split_C", MethodName.SplitCentral),
        ("AM_Split_LR_oldway", MethodName.SplitLeftRight),
        ("AM_Split_C_oldway", MethodName.SplitCentral)
    ) with
    {
        Default = "AM_Positive",
        Confirmed = true,
    };
    public static readonly Key<double> Tolerance = ToleranceOf("psdLocalDiffusions.tolerance");
    public static readonly Key<bool> Cubic = KeyOf.Choice(
        "interpolation.type",
        "Between the two grids: a monotone cubic or a straight line",
        ("spline", true),
        ("linear", false)
    ) with
    {
        Default = "spline",
    };
    public static readonly Key<bool> Logarithmic = KeyOf.Switch(
        "interpolation.useLog",
        "Whether that interpolation is in log f"
    ) with
    {
        Default = "Yes",
    };

    /// <summary>The original's choice among solvers of one linear system.</summary>
    public static readonly Key[] Solver = Array.ConvertAll(
        ["solutionMethod", "SOL_maxiter", "SOL_i_max", "SOL_max_iter_err"],
        Key (string name) =>
            KeyOf.Text($"psdLocalDiffusions.{name}", "anything", "Has no effect: one exact solver serves every choice")
    );

    public static (string, Key[]) Section => ("The method", [Method, Tolerance, Cubic, Logarithmic, .. Solver]);

    public static Key<double> ToleranceOf(string name) =>
        KeyOf.Real(name, "", "The RMS relative error that `AM_Positive` allows a sub-step", 1e-10, 1) with
        {
            Default = "0.01",
        };
}
