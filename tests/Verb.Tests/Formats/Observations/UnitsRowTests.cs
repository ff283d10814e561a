using Verb.Formats.Observations;

namespace Verb.Tests.Formats.Observations;

public class UnitsRowTests
{
    [Fact]
    public void ARowOfUnitsMayStartWithADigit()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("seen.csv", "j_500keV,L,time\n1/(cm2 s sr MeV),Re,UTC\n3000,5,2013-03-17T03:00\n");
        Assert.Equal(3, Assert.Single(ObservationFile.Read(path).Rows).Flux, 1e-12);
    }
}
