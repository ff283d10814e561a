using Verb.Formats;
using Verb.Formats.Observations;

namespace Verb.Tests.Formats.Observations;

public sealed class ColumnMeaningTests : IDisposable
{
    private const string Time = "2013-03-17T03:00";

    private readonly Scratch scratch = new();

    /// <summary>The cell holds 2.</summary>
    [Theory]
    [InlineData("j_460keV", 0.46, false, 2)]
    [InlineData("j460keV", 0.46, false, 2)]
    [InlineData("J_gt0p8MeV", 0.8, true, 2)]
    [InlineData("J_gt0_8MeV", 0.8, true, 2)]
    [InlineData("E>.5_MEV", 0.5, true, 2)]
    [InlineData("≥2 MeV (pfu)", 2, true, 2)]
    [InlineData("GOES13_2MeV_integral", 2, true, 2)]
    [InlineData("electron_flux_gt800keV [1/(cm2 s sr)]", 0.8, true, 2)]
    [InlineData("electron fluence >2 MeV (cm^-2 day^-1 sr^-1)", 2, true, 2 / 86400.0)]
    [InlineData("j_1e3keV", 1, false, 2)]
    [InlineData("j 500000 eV", 0.5, false, 2)]
    [InlineData("j_400-900keV", 0.6, false, 2)]
    [InlineData("j_400_900keV", 0.6, false, 2)]
    [InlineData("flux 400 keV to 0.9 MeV", 0.6, false, 2)]
    [InlineData("FESA 0.4–0.9 MeV", 0.6, false, 2)]
    [InlineData("j_1MeV per MeV", 1, false, 2e-3)]
    [InlineData("j_1MeV [1/(cm2 s sr eV)]", 1, false, 2e3)]
    [InlineData("j_1MeV (cm⁻² s⁻¹ sr⁻¹ MeV⁻¹)", 1, false, 2e-3)]
    [InlineData("j_1MeV (cm^2 s sr keV)^-1", 1, false, 2)]
    [InlineData("j_1MeV m-2 s-1 sr-1 MeV-1", 1, false, 2e-7)]
    [InlineData("omni flux 1 MeV #/cm2/s/keV", 1, false, 0.5 / Math.PI)]
    [InlineData("log10_j_1MeV", 1, false, 100)]
    [InlineData("log10_500keV", 0.5, false, 100)]
    [InlineData("lg(J>2MeV)", 2, true, 100)]
    [InlineData("ln j 1MeV", 1, false, Math.E * Math.E)]
    public void ANameGivesTheEnergyAndTheUnit(string name, double energyMeV, bool isIntegral, double flux)
    {
        Observation row = Assert.Single(Read($"time,\"{name}\"\n{Time},2").Rows);
        Near.Equal(energyMeV, row.Channel.EnergyMeV, 1e-12);
        Assert.Equal(isIntegral, row.Channel.IsIntegral);
        Near.Equal(flux, row.Flux, 1e-12);
    }

    [Theory]
    [InlineData($"time,L,PA_eq_deg,j_500keV\nUTC,Re,deg,1/(cm2 s sr MeV)\n{Time},5,30,2000")]
    [InlineData($"time L* alpha j_500keV\n# UTC Re deg /cm2/s/sr/MeV\n{Time} 5 30 2000")]
    [InlineData($"time,Lm_T89,pitch angle (rad),energy,flux\n,,,keV,\n{Time},5,0.523598775598299,500,2")]
    [InlineData($"time,L,angle,species,E (eV),j\n{Time},5,30,electron,5e5,2\n{Time},5,30,H+,5e5,7")]
    [InlineData($"time,L,angle,proton_flux_gt1MeV,P>10MeV,e_500keV,MLT\n{Time},5,30,7,7,2,12")]
    [InlineData($"time,L,angle,energy,flux\n{Time},5,30,500 keV,2\n{Time},5,30,>=2 MeV,")]
    public void EveryLayoutGivesTheSameObservation(string text)
    {
        Observation row = Assert.Single(Read(text).Rows);
        Assert.Equal((5, 0.5, false, 2), (row.Channel.L, row.Channel.EnergyMeV, row.Channel.IsIntegral, row.Flux));
        Near.Equal(30, row.Channel.AngleDegrees!.Value, 1e-12);
    }

    [Theory]
    [InlineData("j_1MeV_normalised", "does not understand \"normalised\"")]
    [InlineData("j_1MeV x1000", "does not understand \"x\"")]
    [InlineData("j<1MeV", "does not understand \"<\"")]
    [InlineData("j_1_5MeV", "neither plainly one energy nor plainly a band")]
    [InlineData("j_1,500keV", "could mark thousands")]
    [InlineData("j_1MeV 1/(cm2 s keV)", "not per steradian")]
    [InlineData("j_1MeV 1/(cm2 s sr)", "not per energy")]
    [InlineData("J_gt1MeV per keV", "not per unit of energy")]
    [InlineData("fluence_gt2MeV", "a fluence needs its unit")]
    [InlineData("proton_flux_gt1MeV", "is of other particles")]
    [InlineData("j_1MeV\",\"PA_local", "it looks like an equatorial pitch angle")]
    [InlineData("j_1MeV\",\"L_max", "it looks like L")]
    public void WhatIsNotUnderstoodIsRefused(string names, string message)
    {
        string cells = names.Contains('"') ? "2,5" : "2";
        Assert.Contains(message, Assert.Throws<InputException>(() => Read($"time,\"{names}\"\n{Time},{cells}")).Message);
    }

    [Fact]
    public void AMeaningCanBeStatedAndIsPrinted()
    {
        string text = $"time,shell,x>=3,j_9MeV_raw,MLT\n{Time},5,2000,1,12";
        ObservationFile file = Read(text, "shell=L", "x>=3=j_500keV per MeV", "j_9MeV_raw=ignore");
        Assert.Equal(new Channel(5, 0.5, false), Assert.Single(file.Rows).Channel);
        Assert.Equal(
            [
                "j_500keV per MeV is electrons at 0.5 MeV, in 0.001 x 1/(s cm2 sr keV)",
                "L is L",
                "not taken as flux or as a coordinate: MLT",
            ],
            file.Understood);
        Assert.Contains("one of the names time, shell", Assert.Throws<InputException>(() => Read(text, "shel=L")).Message);
    }

    [Fact]
    public void DailyParticleDataGiveTheMeanFluxOfElectrons()
    {
        IReadOnlyList<Observation> rows = Read("""
            :Product: Daily Particle Data          DPD.txt
            #              GOES-13 Proton Fluence     GOES-13 Electron Fluence     Neutron
            #  Date       >1 MeV  >10 MeV  >100 MeV  >0.8 MeV   >2 MeV           % of bkgd
            2013 03 17   1.0e+05  1.0e+04  3.0e+03   8.64e+08  8.64e+06  -999.99
            2013 03 18   1.0e+05  1.0e+04  3.0e+03   -1.0e+05  -1.0e+05  -999.99
            """).Rows;
        Assert.Equal(
            [(0.8, true, 1, 1e4), (2, true, 1, 100)],
            rows.Select(row => (row.Channel.EnergyMeV, row.Channel.IsIntegral, row.Days, Math.Round(row.Flux, 6))));
    }

    [SkippableFact]
    public void EachSampleReadsAsItsCleanTwin()
    {
        string folder = Checkout.Shared("inputs/satellites");
        foreach (string[] pair in File.ReadLines(Path.Combine(folder, "expected.csv")).Skip(1).Select(line => line.Split(',')))
        {
            string path = Path.Combine(folder, pair[0]);
            if (pair[1] == "refused")
            {
                Assert.Throws<InputException>(() => ObservationFile.Read(path));
                continue;
            }

            static string Rounded(Observation row) => $"{row.Time:s} {row.Channel} {row.Flux:G6}";
            Assert.Equal(
                ObservationFile.Read(Path.Combine(folder, pair[1])).Rows.Select(Rounded),
                ObservationFile.Read(path).Rows.Select(Rounded));
        }
    }

    public void Dispose() => scratch.Dispose();

    private ObservationFile Read(string text, params string[] columns) =>
        ObservationFile.Read(scratch.Write("seen.csv", text), columns);
}
