using Verb.Boundary;
using Verb.Cases.Belt.Calibrated;
using Verb.Formats;
using Verb.Formats.Indices;
using Verb.Formats.Ini;
using Verb.Formats.Keys;
using Verb.Grid;
using Verb.Waves.Radial;

namespace Verb.Cases.Belt;

/// <summary>DLL on the radial grid, from a model or a matrix file, times its factor and slopes.</summary>
internal static class DllSetup
{
    public static UpdatableMatrix Read(BeltInput input)
    {
        var response = new Response(input.Settings, RadialKeys.Response, input);
        return new UpdatableMatrix(input.Shape.Nodes, Terms(input).Select(response.Scale));
    }

    private static MatrixTerm[] Terms(BeltInput input)
    {
        IniEntry entry = input.Settings.Get(RadialKeys.Dll);
        if (entry.Value.All(char.IsAsciiLetter) && Enum.TryParse(entry.Value, ignoreCase: true, out DllName name))
        {
            return TermsOf(name, input);
        }

        string path =
            input.Folder.TryFind(entry.Value, entry.Place)
            ?? throw entry.Error($"expected {RadialKeys.Dll.Expected} that exists");
        return input.ReaderOf(input.Radial, Quantity.Diffusion).Read(path).Terms;
    }

    private static MatrixTerm[] TermsOf(DllName name, BeltInput input) =>
        name switch
        {
            DllName.BrautigamAlbert => [Following(DllModel.BrautigamAlbert, input, isOriginal: true)],
            DllName.BrautigamAlbertElectric => [Electrostatic(input)],
            DllName.BrautigamAlbertBoth => [Following(DllModel.BrautigamAlbert, input), Electrostatic(input)],
            DllName.Ozeke => [Following(DllModel.Ozeke, input)],
            DllName.Ali => [Following(DllModel.Ali, input)],
            DllName.Liu => [Following(DllModel.Liu, input)],
            _ => throw new ArgumentOutOfRangeException(nameof(name), name, "This model of DLL has no terms."),
        };

    /// <summary>
    /// Kp, held to the user's limit or else to that of the fit. The original's own model is carried on beyond its fit,
    /// as the original does, so that its users' cases keep their answers.
    /// </summary>
    private static Func<double, double> KpOf(BeltInput input, double fittedKp, bool isOriginal)
    {
        if (input.Settings.Has(RadialKeys.MaxKp))
        {
            return input.Drivers.KpUpTo(input.Settings.Get(RadialKeys.MaxKp), "DLL");
        }

        if (!isOriginal)
        {
            return input.Drivers.KpUpTo(fittedKp, "DLL");
        }

        double highest = input.Drivers.KpInRun.Highest;
        if (highest > fittedKp)
        {
            string treatment = $"used as it is in DLL, as in the original, unless {RadialKeys.MaxKp.Name} = {fittedKp}";
            input.Drivers.Ranges.Note(IndexKind.Kp, highest, treatment);
        }

        return input.Drivers.Kp.At;
    }

    private static MatrixTerm Electrostatic(BeltInput input)
    {
        Func<double, double> kp = KpOf(input, DllModel.BrautigamAlbert.HighestKp, isOriginal: false);
        double[] ofLAndMu = input.Grid.SampleRadial(
            (l, energyMeV, angle) => ElectrostaticDll.OfLAndMu(l, Dipole.Mu(l, Dipole.Pc(energyMeV), angle)));
        return new MatrixTerm(new FixedData(ofLAndMu), day => ElectrostaticDll.OfKp(kp(day)));
    }

    /// <summary>
    /// On the radial grid μ is the same at every L, so a node's value is a shell's factor times a line's.
    /// </summary>
    private static MatrixTerm Following(DllModel model, BeltInput input, bool isOriginal = false)
    {
        BeltGrid grid = input.Grid;
        Shape shape = grid.Shape;
        int outer = shape.Ls - 1;
        double[] ofMu = new double[model.MuExponent == 0 ? 0 : shape.NodesPerShell];
        for (int i = 0; i < ofMu.Length; i++)
        {
            double pc = grid.Pc(outer, i / shape.Angles);
            double angle = grid.AngleRadians(outer, i % shape.Angles);
            ofMu[i] = model.OfMu(Dipole.Mu(grid.L[outer], pc, angle));
        }

        return new MatrixTerm(new DrivenData(shape.Nodes, KpOf(input, model.HighestKp, isOriginal), Fill));

        void Fill(double kp, double[] dll)
        {
            for (int l = 0; l < shape.Ls; l++)
            {
                Span<double> shell = shape.Shell(dll, l);
                shell.Fill(model.OfLAndKp(grid.L[l], kp));
                for (int i = 0; i < ofMu.Length; i++)
                {
                    shell[i] *= ofMu[i];
                }
            }
        }
    }
}
