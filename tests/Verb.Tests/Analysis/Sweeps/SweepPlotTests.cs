using Verb.App.Plots;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.App.Figures;
using Verb.Analysis.Sweeps.Storage;
using Verb.Formats.Stored;

namespace Verb.Tests.Analysis.Sweeps;

public class SweepPlotTests
{
    [Fact]
    public void ThePictureHasEachMemberTheirSpreadAndTheirDependenceOnTheKey()
    {
        // Nothing acts on a uniform f, so the flux is f (pc)², with (pc)² = 6.044 at 2 MeV.
        static IEnumerable<double> F(double[] fluxes) => fluxes.Select(flux => Math.Round(flux / 6.044, 2));
        using var folder = CaseFolder.With();
        folder.Sweep(0, "--vary", "psdRadialDiffusion.initial_PSD_some_constant_value=1:9:9", "--probe", "6,2,90");
        Figure figure = new SweepPlot(new SweepFolder(folder["sweep"]), member => StoredRun.Open(member, NullLogger.Instance), _ => new Moments()).Draw(NullLogger.Instance);
        (Panel time, Curve dots) = (figure.Panels[0], figure.Panels[1].Curves[0]);
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8, 9, 5], F([.. time.Curves.Select(curve => curve.Y[^1])]));
        Assert.Equal([1, 9, 3, 7], F([.. time.Bands.SelectMany(band => (double[])[band.Low[^1], band.High[^1]])]));
        Assert.Equal(dots.X, F(dots.Y));

        Assert.Equal(0, CaseFolder.Command("plot", folder["sweep"], "--out", folder["sweep.svg"]).Exit);
        Assert.Contains("9 members", File.ReadAllText(folder["sweep.svg"]));
        Assert.Contains("off the grid", CaseFolder.Command("plot", folder["sweep"], "--L", "9", "--out", folder["sweep.svg"]).Error);
    }

    [Fact]
    public void AMemberDrawsItsOwnPictureWhenAskedTo()
    {
        using var folder = CaseFolder.With();
        folder.Sweep(0, "--vary", "outputPicture=Yes,No");
        folder.AssertEqualsRunAlone("sweep/member-0001", "outputPicture=Yes");
        Assert.Equal([Path.GetFullPath(folder["sweep/member-0001/overview.png"])], Directory.GetFiles(folder["sweep"], "*.png", SearchOption.AllDirectories).Select(Path.GetFullPath));
    }
}
