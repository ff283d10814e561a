using Verb.Boundary;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Grid;
using Verb.Waves.Radial;

namespace Verb.Cases.Belt;

/// <summary>DLL on the radial grid, from a model or a matrix file.</summary>
internal static class DllSetup
{
    public static UpdatableMatrix Read(BeltInput input)
    {
        IniEntry entry = input.Settings.Get(RadialKeys.Dll);
        if (entry.Value.All(char.IsAsciiLetter) && Enum.TryParse(entry.Value, ignoreCase: true, out DllName name))
        {
            return new UpdatableMatrix(
                input.Shape.Nodes,
                name switch
                {
                    DllName.BrautigamAlbertElectric => [Electrostatic(input.Drivers.Kp, input.Grid)],
                    DllName.BrautigamAlbertBoth =>
                    [
                        Following(input.Drivers.Kp, DllModel.BrautigamAlbert, input.Grid),
                        Electrostatic(input.Drivers.Kp, input.Grid),
                    ],
                    _ => [Following(input.Drivers.Kp, ModelOf(name), input.Grid)],
                });
        }

        string path =
            input.Folder.TryFind(entry.Value, entry.Place)
            ?? throw entry.Error($"expected {RadialKeys.Dll.Expected} that exists");
        return input.ReaderOf(input.Radial, Quantity.Diffusion).Read(path);
    }

    private static DllModel ModelOf(DllName name) =>
        name switch
        {
            DllName.Ozeke => DllModel.Ozeke,
            DllName.Ali => DllModel.Ali,
            DllName.Liu => DllModel.Liu,
            _ => DllModel.BrautigamAlbert,
        };

    private static MatrixTerm Electrostatic(TimeSeries kp, BeltGrid grid) =>
        new(
            new FixedData(
                grid.SampleRadial(
                    (l, energyMeV, angle) => ElectrostaticDll.OfLAndMu(l, Dipole.Mu(l, Dipole.Pc(energyMeV), angle)))),
            day => ElectrostaticDll.OfKp(kp.At(day)));

    /// <summary>
    /// On the radial grid μ is the same at every L, so a node's value is a shell's factor times a line's.
    /// </summary>
    private static MatrixTerm Following(TimeSeries kp, DllModel model, BeltGrid grid)
    {
        Shape shape = grid.Shape;
        int outer = grid.Shape.Ls - 1;
        double[] ofMu = new double[model.MuExponent == 0 ? 0 : shape.NodesPerShell];
        for (int i = 0; i < ofMu.Length; i++)
        {
            ofMu[i] = model.OfMu(
                Dipole.Mu(grid.L[outer], grid.Pc(outer, i / shape.Angles), grid.AngleRadians(outer, i % shape.Angles)));
        }

        return new MatrixTerm(
            new DrivenData(
                shape.Nodes,
                kp.At,
                (now, dll) =>
                {
                    for (int l = 0; l < shape.Ls; l++)
                    {
                        Span<double> shell = shape.Shell(dll, l);
                        shell.Fill(model.OfLAndKp(grid.L[l], now));
                        for (int i = 0; i < ofMu.Length; i++)
                        {
                            shell[i] *= ofMu[i];
                        }
                    }
                }));
    }
}
