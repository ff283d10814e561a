using System.CommandLine;
using Verb.App;
using Verb.Formats;
using Verb.Modules.App.Galaxies;
using Verb.Modules.Potentials;

namespace Verb.Modules.App.Potentials;

/// <summary><c>verb-modules potential</c>: a subcommand for each model, and one for sums.</summary>
internal static class PotentialCommand
{
    private const string FieldColumns = "x,y,z,density,potential,force_x,force_y,force_z,dforce_xx,dforce_yy,dforce_zz,dforce_xy,dforce_yz,dforce_zx";

    public static Command Create(Terminal terminal)
    {
        var command = new Command("potential", "Evaluate a galaxy's potential, with G = 1");
        foreach (PotentialKind kind in PotentialKinds.Single().Append(PotentialKinds.Sum()))
        {
            command.Add(WithQuestions(kind, terminal.Out));
        }

        return command;
    }

    private static Command WithQuestions(PotentialKind kind, TextWriter output)
    {
        NumberOption<double> points = Parameter.List(kind.Command, "--at", "X Y Z ...", "Print the density, the potential, the force and its derivatives at these points", -Parameter.Largest);
        NumberOption<double> radii = Parameter.List(kind.Command, "--mass-within", "R ...", "Print the mass within spheres of these radii", 0);
        NumberOption<double> masses = Parameter.List(kind.Command, "--radius-of-mass", "M ...", "Print the radii of the spheres that hold these masses", 0);
        kind.Command.SetAction(parsed =>
        {
            Parameter.RequireAtMostOne([.. new[] { points, radii, masses }.Select(option => (option.Name, option.IsGiven(parsed)))]);
            Potential model = kind.Build(parsed);
            if (points.ReadAll(parsed) is [_, ..] coordinates)
            {
                NumberTable.Print(output, FieldColumns, coordinates.Length % 3 == 0
                    ? coordinates.Chunk(3).Select(point => Field(model, new(point[0], point[1], point[2])))
                    : throw Place.CommandLine.Error($"--at: expected X Y Z for each point, found {coordinates.Length} numbers"));
            }
            else if (radii.IsGiven(parsed))
            {
                NumberTable.Print(output, "r,mass", radii.ReadAll(parsed).Select(radius => new[] { radius, model.MassWithin(radius) }));
            }
            else if (masses.IsGiven(parsed))
            {
                NumberTable.Print(output, "r,mass", masses.ReadAll(parsed).Select(mass => mass < model.TotalMass
                    ? new[] { model.RadiusOfMass(mass), mass }
                    : throw masses.Error(mass, $"expected less than the total mass, {model.TotalMass}")));
            }
            else
            {
                output.WriteLine($"symmetry,total_mass{output.NewLine}{model.Symmetry.ToString().ToLowerInvariant()},{NumberTable.Line([model.TotalMass])}");
            }

            return ExitCode.Done;
        });
        return kind.Command;
    }

    private static double[] Field(Potential model, Vector3D point)
    {
        (double potential, Vector3D force, SymmetricTensor d) = model.At(point);
        return [point.X, point.Y, point.Z, model.Density(point), potential, force.X, force.Y, force.Z, d.XX, d.YY, d.ZZ, d.XY, d.YZ, d.ZX];
    }
}
