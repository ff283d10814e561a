using System.CommandLine;
using Verb.App;
using Verb.Modules.App.Galaxies;
using Verb.Modules.Geometries;

namespace Verb.Modules.App.Geometries;

/// <summary><c>verb-modules geometry</c>: a subcommand for each density law.</summary>
internal static class GeometryCommand
{
    /// <summary>Adds a law's options to its command, and returns the way from their values to the law.</summary>
    private delegate Func<ParseResult, SphericalGeometry> Law(Command command);

    public static Command Create(Terminal terminal) => new("geometry", "Evaluate or sample a spherical density law of unit mass")
    {
        Create("plummer", "Plummer's sphere", terminal, command => Scaled(command, "The scale length", radius => new PlummerGeometry(radius))),
        Create("gaussian", "A Gaussian", terminal, command => Scaled(command, "The dispersion", radius => new GaussianGeometry(radius))),
        Create("gamma", "The gamma models, such as Hernquist's and Jaffe's", terminal, Gamma),
        Create("einasto", "Einasto's law", terminal, Einasto),
        Create("sersic", "The sphere that projects to Sersic's law", terminal, command => Sersic(command, (radius, index) => new SersicGeometry(radius, index))),
        Create("pseudo-sersic", "A closed form near to that", terminal, command => Sersic(command, (radius, index) => new PseudoSersicGeometry(radius, index))),
        Create("shell", "A power law between two radii", terminal, Shell),
    };

    private static Command Create(string name, string description, Terminal terminal, Law law)
    {
        var command = new Command(name, description);
        Func<ParseResult, SphericalGeometry> build = law(command);
        NumberOption<double> radii = Parameter.List(command, "--at", "R ...", "Print the mass and the density at these radii", 0);
        NumberOption<int> sample = Parameter.Sample(command, "Print this many random positions"), seed = Parameter.Seed(command);
        command.SetAction(parsed =>
        {
            Parameter.RequireAtMostOne((radii.Name, radii.IsGiven(parsed)), (sample.Name, sample.IsGiven(parsed)));
            (SphericalGeometry geometry, Random random) = (build(parsed), Parameter.Generator(seed.Read(parsed)));
            if (radii.IsGiven(parsed))
            {
                NumberTable.Print(terminal.Out, "r,mass,density", radii.ReadAll(parsed).Select(r => new[] { r, geometry.MassWithin(r), geometry.Density(r) }));
            }
            else if (sample.IsGiven(parsed))
            {
                NumberTable.Print(terminal.Out, "x,y,z", Enumerable.Range(0, sample.Read(parsed)).Select(_ => geometry.RandomPosition(random)).Select(at => new[] { at.X, at.Y, at.Z }));
            }
            else
            {
                NumberTable.Print(terminal.Out, "half_mass_radius,radial_surface_density,axial_surface_density", [[geometry.RadiusOfMass(0.5), geometry.RadialSurfaceDensity, geometry.AxialSurfaceDensity]]);
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static Func<ParseResult, SphericalGeometry> Scaled(Command command, string help, Func<double, SphericalGeometry> create)
    {
        NumberOption<double> radius = Parameter.Real(command, "--radius", help, 1);
        return parsed => create(radius.Read(parsed));
    }

    private static Func<ParseResult, SphericalGeometry> Gamma(Command command)
    {
        NumberOption<double> radius = Parameter.Real(command, "--radius", "The scale length", 1), gamma = Parameter.Real(command, "--gamma", "The central slope, below 3", 1, 0, 3);
        return parsed => gamma.Read(parsed) is < 3 and var slope ? new GammaGeometry(radius.Read(parsed), slope) : throw gamma.Error(3, "expected a slope below 3, for a finite mass");
    }

    private static Func<ParseResult, SphericalGeometry> Einasto(Command command)
    {
        NumberOption<double> radius = Parameter.Real(command, "--radius", "The half-mass radius", 1), index = Parameter.Real(command, "--index", "The index n", 1, 0.01, 100);
        return parsed => new EinastoGeometry(radius.Read(parsed), index.Read(parsed));
    }

    private static Func<ParseResult, SphericalGeometry> Sersic(Command command, Func<double, double, SphericalGeometry> create)
    {
        NumberOption<double> radius = Parameter.Real(command, "--radius", "The effective radius", 1), index = Parameter.Real(command, "--index", "The index n, above 0.5", 1, 0.5, 10);
        return parsed => index.Read(parsed) is > 0.5 and var n ? create(radius.Read(parsed), n) : throw index.Error(0.5, "expected an index above 0.5; at 0.5 the law is gaussian");
    }

    private static Func<ParseResult, SphericalGeometry> Shell(Command command)
    {
        NumberOption<double> inner = Parameter.Real(command, "--min-radius", "The inner radius", null), outer = Parameter.Real(command, "--max-radius", "The outer radius", null);
        NumberOption<double> exponent = Parameter.Real(command, "--exponent", "The p of r^-p", 0, -20, 20);
        return parsed => inner.Read(parsed) < outer.Read(parsed)
            ? new ShellGeometry(inner.Read(parsed), outer.Read(parsed), exponent.Read(parsed))
            : throw outer.Error(outer.Read(parsed), $"expected more than {inner.Name}, {inner.Read(parsed)}");
    }
}
