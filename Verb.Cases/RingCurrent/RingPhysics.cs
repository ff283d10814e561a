using Verb.Boundary;
using Verb.Cases.Belt;
using Verb.Cases.Belt.Initial;
using Verb.Diffusion;
using Verb.Grid;
using Verb.Waves.Drifts;
using Verb.Waves.Radial;
using Verb.Waves.Supply;

namespace Verb.Cases.RingCurrent;

/// <summary>The matrices of ring-current electrons in a dipole, from Kp alone.</summary>
internal sealed class RingPhysics(RingGrid grid, TimeSeries kp)
{
    /// <summary>The steady state from which VERB starts: Kp 2, with a lifetime of 4/Kp days.</summary>
    private const double InitialKp = 2;

    private const double InitialLossPerDay = InitialKp / 4;

    private readonly UpdatableMatrix jacobian = new(grid.Field(node => 1 / (node.R * node.R)));

    /// <summary>The plasma sheet at Kp 2, for each V and K.</summary>
    private readonly double[] sheet = Array.ConvertAll(
        grid.Nodes[^grid.Shape.NodesPerShell..],
        node => GeostationarySpectrum.Psd(node.EnergyMeV));

    /// <summary>Phase space goes as √μ dμ dK dR/R².</summary>
    public Mesh Mesh =>
        new(
            grid.Shape,
            grid.Folder.V,
            grid.Folder.K,
            new UpdatableMatrix(grid.Field(node => Math.Sqrt(node.V) / Math.Pow(node.K + RingNode.KOffset, 3))),
            new UpdatableMatrix(grid.Field(node => node.R)),
            jacobian);

    /// <summary>Nothing at the inner R, and the plasma sheet at the outer.</summary>
    private Boundaries Ends =>
        new(
            BoundaryCondition.Value(BeltCase.Floor),
            BoundaryCondition.Value(
                new UpdatableMatrix([.. grid.P.SelectMany(_ => sheet)], day => DentonSeed.Factor(kp.At(day)))));

    public double[] InitialPsd(bool filled)
    {
        var profile = new SteadyProfile(grid.R[0], grid.R[^1], InitialKp, InitialLossPerDay);
        double[] shares = Array.ConvertAll(grid.R, r => filled ? profile.At(r, 0, grid.R[^1], 1) : 0);
        return grid.Field(
            (_, node) => Math.Max(shares[node / sheet.Length] * sheet[node % sheet.Length], BeltCase.Floor));
    }

    public ConvectionTerms Convection(ConvectionMethod method)
    {
        double Strength(double day) => VollandStern.Strength(kp.At(day));
        var steady = new UpdatableMatrix(
            grid.Field(node =>
                VollandStern.CorotationPerDay + Math.Tau / Dipole.DriftPeriodDays(node.R, node.PcMeV, node.AngleRadians)
            ));
        var alongP = new UpdatableMatrix(grid.Field((p, node) => VollandStern.AlongP(p, grid.Nodes[node].R)), Strength);
        var alongR = new UpdatableMatrix(grid.Field((p, node) => VollandStern.AlongR(p, grid.Nodes[node].R)), Strength);
        return new ConvectionTerms(grid.P[1], grid.R[1] - grid.R[0], steady.Plus(alongP), alongR, jacobian)
        {
            Method = method,
            Ends = Ends,
            GivesLowerV = true,
            GivesUpperV = true,
        };
    }

    public RadialTerms Radial()
    {
        // This DLL is a power of R times a function of Kp.
        DllModel model = DllModel.BrautigamAlbert;
        double OfKp(double day) => model.OfLAndKp(1, Math.Min(kp.At(day), model.HighestKp)) / model.OfLAndKp(1, 0);
        return new RadialTerms(new UpdatableMatrix(grid.Field(node => model.OfLAndKp(node.R, 0)), OfKp), Ends);
    }

    /// <summary>Takes DVV, DVK and DKK. The faces of V come from convection, and those of K are closed.</summary>
    public LocalTerms Local(UpdatableMatrix[] coefficients) =>
        new()
        {
            Dpp = coefficients[0],
            Dpa = coefficients[1],
            Daa = coefficients[2],
            Energy = new Boundaries(BoundaryCondition.Held, BoundaryCondition.Held),
            Angle = new Boundaries(BoundaryCondition.Slope(0), BoundaryCondition.Slope(0)),
            Loss = new UpdatableMatrix(grid.Field(LossConeRate)),
            EndShells = false,
        };

    /// <summary>Inside the loss cone the lifetime is a quarter of the bounce period.</summary>
    private static double LossConeRate(RingNode node) =>
        node.AngleRadians < Dipole.LossCone(node.R)
            ? 4 / Dipole.BouncePeriodDays(node.R, node.PcMeV, node.AngleRadians)
            : 0;
}
