namespace Verb.Tests.Cases.Verb4D;

public class DragAndSaturationTests
{
    private const string Drag = "run_coulomb_collision = true";

    /// <summary>With VV = −a V, √V f keeps its shape in V exp(a t) and grows as exp(a t).</summary>
    [Theory]
    [InlineData("original", 1)]
    [InlineData("conservative", 2)]
    public void DragMeetsItsClosedFormAtItsOrder(string method, double order)
    {
        const double Rate = 0.15;
        static double Start(double v) => Math.Exp(-Math.Pow((v - 1.6) / 0.1, 2));
        double Error(int size)
        {
            using var drift = new DriftFolder(4, 3, size, 2);
            drift.Set(Drag, $"convection_method = {method}", $"time_step = {2.0 / (size - 1)}");
            drift.Field("VV", node => -Rate * node.V);
            drift.Start(node => Start(node.V));
            double error = drift
                .Inside(drift.Run())
                .Average(each => Math.Abs(each.Psd - Math.Exp(1.5 * Rate) * Start(each.Node.V * Math.Exp(Rate))));
            Assert.InRange(Math.Abs(drift.Budget["unaccounted"]) / drift.Budget["content"], 0, 1e-12);
            return error;
        }

        double fine = Error(321);
        Assert.InRange(fine, 0, 2e-3);
        Assert.InRange(Math.Log2(Error(161) / fine), order - 0.2, order + 0.3);
    }

    [Theory]
    [InlineData("original")]
    [InlineData("conservative")]
    public void WhatDragCarriesThroughTheEndsOfVIsBooked(string method)
    {
        using var drift = new DriftFolder(4, 3, 9);
        drift.Set(Drag, $"convection_method = {method}");
        drift.Field("VV", node => -0.5 / Math.Sqrt(node.V));
        drift.Run();

        // f = 1 is steady, and a flux of 0.5 passes through a ring of 2 pi x 2.
        Near.Equal(Math.Tau, drift.Budget["drag_high_V"], 0.05);
        Near.Equal(-Math.Tau, drift.Budget["drag_low_V"], 0.05);
        Assert.Equal(0, drift.Budget["unaccounted"], 1e-11);
    }

    [Fact]
    public void DragNeedsValuesAtBothEndsAndASaneVelocity()
    {
        using var drift = new DriftFolder(4, 3, 9);
        drift.Set(Drag);
        drift.Field("VV", _ => -1e9);
        drift.Folder.AssertRefused("VV.pltb: VV = -1E+09", "sub-steps");
        drift.Tab("VV");
        drift.Folder.Write(SineFolder.Input + "BC.ini", "Vu_BC_type = BCT_CONSTANT_DERIVATIVE");
        drift.Folder.AssertRefused("parameters.ini:1: run_coulomb_collision", "values at both ends");
    }

    /// <summary>f starts at 1 below a density of 3, and a source of 8 adds 1 a step.</summary>
    [Theory]
    [InlineData("with_timescale", 3 - 2.0 / 256)]
    [InlineData("without_timescale", 4)]
    [InlineData("limit_source", 3)]
    public void EachSaturationFillsAsItsRuleSays(string kind, double expected)
    {
        using DriftFolder drift = Plasmasphere(kind);
        Assert.All(drift.Inside(drift.Run()), each => Near.Equal(expected, each.Psd, 1e-12));
        Assert.Equal(0, drift.Budget["unaccounted"], 1e-11);
        Assert.Equal(kind == "without_timescale", drift.Budget["saturation"] < 0);
    }

    [Fact]
    public void WithDiffusionARefillIsAddedOnce()
    {
        using DriftFolder drift = Plasmasphere("with_timescale");
        drift.Field("VP", _ => 1);
        drift.Field("Lstar", node => node.R);
        drift.Field("G_radial", _ => 1);
        Array.ForEach(["DLL", "Losses", "Ll_BC", "Lu_BC"], name => drift.Tab(name));
        Assert.Contains("adds the sources once", drift.Folder.Run("run_radial_diffusion=true").Error);
        Assert.All(drift.Inside(drift.Folder.Output("PSD_00001.pltb")), each => Near.Equal(3 - 2.0 / 256, each.Psd, 1e-12));
    }

    [Fact]
    public void ATimescaleOfZeroIsRefused()
    {
        using DriftFolder drift = Plasmasphere("with_timescale");
        drift.Field("SaturationTimescale", node => node.R - 2);
        drift.Folder.AssertRefused("SaturationTimescale.pltb: 0 on day 0 at P = 0, R = 2");
    }

    private static DriftFolder Plasmasphere(string kind)
    {
        var drift = new DriftFolder(5, 5);
        drift.Set($"density_saturation = {kind}");
        drift.Field("SaturationDensity", _ => 3);
        drift.Field("SaturationTimescale", _ => 0.25);
        drift.Field("Sources", _ => 8);
        return drift;
    }
}
