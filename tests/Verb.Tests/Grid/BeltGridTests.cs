using Verb.Grid;

namespace Verb.Tests.Grid;

public class BeltGridTests
{
    /// <summary>With μ and K kept, 10 MeV and 30 degrees at L = 7 become 21.089 MeV at L = 4.</summary>
    [Fact]
    public void ALoneEnergyKeepsItsInvariants()
    {
        var line = new BeltGrid([4, 7], [10], [30]);
        Near.Equal(21.089, line.EnergyMeV(0, 0), 1e-4);
        Near.Equal(Dipole.Pc(21.089), line.Pc(0, 0), 1e-4);
        Near.Equal(21.089, new BeltGrid([4, 7], [10], [30, 60, 90]).EnergyMeV(0, 0, 0), 1e-4);
    }
}
