using MathNet.Numerics.LinearAlgebra;

namespace Verb.Analysis.Fitting.Search;

/// <summary>A value for each free key, and how well the case does with them.</summary>
internal sealed class Trial
{
    public Trial(FitProblem problem, double[] values, double[] fluxes)
    {
        Values = values;
        Fluxes = fluxes;
        Scaled = CreateVector.Dense(values.Length, i => problem.Free[i].Scaled(values[i]));
        Residuals = CreateVector.Dense(problem.Observations.Residuals(fluxes));
        Cost = Residuals * Residuals + Scaled * Scaled;
    }

    public double[] Values { get; }

    /// <summary>The model at each fitted observation.</summary>
    public double[] Fluxes { get; }

    /// <summary>The distance of each key from its prior's centre, in widths of the prior.</summary>
    public Vector<double> Scaled { get; }

    /// <summary>In units of each observation's error.</summary>
    public Vector<double> Residuals { get; }

    /// <summary>χ² of the observations and the priors together.</summary>
    public double Cost { get; }
}
