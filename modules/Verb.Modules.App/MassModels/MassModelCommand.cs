using System.CommandLine;
using Verb.App;
using Verb.Modules.App.Galaxies;
using Verb.Modules.MassModels;

namespace Verb.Modules.App.MassModels;

/// <summary><c>verb-modules mass-model</c>.</summary>
internal static class MassModelCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("TABLE") { Description = "Rows of r and M(r), with G = 1" };
        var external = new Option<string>("--external") { Description = "A table of all the mass that makes the potential, in place of the stars' own", HelpName = "TABLE" };
        var command = new Command("mass-model", "Print the isotropic spherical model that a table of enclosed mass implies") { path, external };
        NumberOption<double> point = Parameter.Real(command, "--central-mass", "A point mass to add at the centre", 0, 0);
        NumberOption<double> error = Parameter.Real(command, "--error", "The masses' relative scatter, beyond their rounding", 0, 0, 0.5);
        NumberOption<double> radii = Parameter.List(command, "--radius", "R ...", "Print the profiles at these radii, in place of the table's", Parameter.Smallest);
        NumberOption<double> speeds = Parameter.List(command, "--speed", "V ...", "Print the local diffusion coefficients for these speeds, at each radius", 0);
        NumberOption<double> energies = Parameter.List(command, "--energy", "E ...", "Print the distribution function, the orbits and their diffusion at these energies", -Parameter.Largest, 0);
        NumberOption<int> sample = Parameter.Sample(command, "Print this many random stars"), seed = Parameter.Seed(command);
        command.SetAction(parsed =>
        {
            Parameter.RequireAtMostOne(
                radii.IsGiven(parsed) ? (radii.Name, true) : (speeds.Name, speeds.IsGiven(parsed)), (energies.Name, energies.IsGiven(parsed)), (sample.Name, sample.IsGiven(parsed)));
            MassTable Load(string name, bool pulls) => MassTableFile.Read(name) with { CentralMass = pulls ? point.Read(parsed) : 0, RelativeError = error.Read(parsed) };
            MassTable stars = Load(parsed.GetRequiredValue(path), pulls: parsed.GetValue(external) is null);
            var model = new SphericalModel(stars, parsed.GetValue(external) is { } other ? Load(other, pulls: true) : null);
            double[] at = radii.IsGiven(parsed) ? radii.ReadAll(parsed) : [.. stars.Radii.Where(radius => radius > 0)];
            (string header, IEnumerable<double[]> rows) =
                energies.IsGiven(parsed) ? MassModelTables.ByEnergy(model, Array.ConvertAll(energies.ReadAll(parsed), energy => Bound(energy, model, energies)))
                : sample.IsGiven(parsed) ? MassModelTables.Stars(model, sample.Read(parsed), Parameter.Generator(seed.Read(parsed)))
                : speeds.IsGiven(parsed) ? MassModelTables.Diffusion(model, at, speeds.ReadAll(parsed))
                : MassModelTables.ByRadius(model, at);
            Describe(model, stars, needsFunction: energies.IsGiven(parsed) || sample.IsGiven(parsed) || speeds.IsGiven(parsed), terminal.Error);
            NumberTable.Print(terminal.Out, header, rows);
            return ExitCode.Done;
        });
        return command;
    }

    private static double Bound(double energy, SphericalModel model, NumberOption<double> option) =>
        energy > model.CentralPotential && energy < 0 ? energy : throw option.Error(energy, $"expected an energy above the central potential, {model.CentralPotential:G8}, and below 0");

    /// <summary>A negative distribution function is only a warning for the profiles, which do not use it.</summary>
    private static void Describe(SphericalModel model, MassTable stars, bool needsFunction, TextWriter log)
    {
        IEnumerable<string> warnings;
        try
        {
            warnings = model.Warnings;
        }
        catch (InvalidDataException negative) when (!needsFunction)
        {
            warnings = [negative.Message];
        }

        log.WriteLine($"{stars.Name}: total mass {model.TotalMass:G8}, central mass {model.CentralMass:G8}, central potential {model.CentralPotential:G8}");
        foreach (string warning in warnings)
        {
            log.WriteLine($"warning: {warning}");
        }
    }
}
