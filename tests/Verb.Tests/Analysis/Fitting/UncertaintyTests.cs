using MathNet.Numerics.LinearAlgebra;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Analysis.Fitting.Results;

namespace Verb.Tests.Analysis.Fitting;

/// <summary>The fit of a mean to 800 observations in 8 blocks, under a prior that is far too wide to matter.</summary>
public class UncertaintyTests
{
    private const int Count = 800;
    private const double PriorWidth = 1e4;

    [Fact]
    public void ErrorsThatLastABlockCountOnceABlock()
    {
        // The standard error of the mean of eight values ±1 is 1/√7.
        Near.Equal(1 / Math.Sqrt(7), SigmaOfMean(i => i / 100 % 2 == 0 ? 1 : -1), 1e-4);
    }

    [Fact]
    public void ErrorsThatCancelInEachBlockLeaveTheTextbookValue() =>
        Near.Equal(1 / Math.Sqrt(Count), SigmaOfMean(i => i % 2 == 0 ? 1 : -1), 1e-4);

    private static double SigmaOfMean(Func<int, double> residual)
    {
        var uncertainty = new Uncertainty(
            CreateMatrix.Dense(Count, 1, PriorWidth),
            CreateVector.Dense(Count, residual),
            CreateVector.Dense<double>(1),
            [.. Enumerable.Range(0, Count).Select(i => i / 10.0)],
            NullLogger.Instance);
        return PriorWidth * uncertainty.Width(0);
    }
}
