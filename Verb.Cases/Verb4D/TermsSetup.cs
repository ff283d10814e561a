using Microsoft.Extensions.Logging;
using Verb.Boundary;
using Verb.Diffusion;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Matrices;
using Verb.Formats.Verb4D;

namespace Verb.Cases.Verb4D;

/// <summary>
/// The coefficients, boundaries, sources and losses of a VERB-4D case. Sources and losses join the local step, or else
/// the radial one.
/// </summary>
internal sealed class TermsSetup(FolderInput input, Settings faceTypes)
{
    private const int MostSubSteps = 1_000_000;

    public LocalTerms? Local()
    {
        if (!input.HasLocal)
        {
            return null;
        }

        UpdatableMatrix dvv = input.Matrix("DVV", Quantity.Diffusion);
        UpdatableMatrix dvk = input.Matrix("DVK", Quantity.Finite);
        UpdatableMatrix dkk = input.Matrix("DKK", Quantity.Diffusion);
        TensorCheck.Require(
            dvv,
            dvk,
            dkk,
            input.Grid.Layout,
            input.Schedule,
            input.FindMatrix("DVK"),
            "DVK^2 to be at most DVV DKK");
        return new LocalTerms
        {
            Dpp = dvv,
            Dpa = dvk,
            Daa = dkk,
            Energy = Faces("V", FolderGrid.VAxis),
            Angle = Faces("K", FolderGrid.KAxis),
            Loss = Loss(CommonLossFile()),
            Source = Source(),
            SubSteps = SubSteps(),
            EndShells = input.Settings.Get(FolderKeys.EndShells),
        };
    }

    public RadialTerms? Radial(UpdatableMatrix lstar) =>
        !input.HasRadial
            ? null
            : new RadialTerms(input.Matrix("DLL", Quantity.Diffusion, AlongLstar(lstar)), Faces("L", FolderGrid.RAxis))
            {
                Loss = Loss(RadialLossFile() ?? (input.HasLocal ? null : CommonLossFile())),
                Source = input.HasLocal ? null : Source(),
            };

    /// <summary>
    /// The second axis of DLL is Lstar. While that moves, a file may give it for any time, so it is not compared.
    /// </summary>
    private MatrixLayout AlongLstar(UpdatableMatrix lstar)
    {
        double[]? still = lstar.PlainValues;
        return input.Grid.Layout.With(
            FolderGrid.RAxis,
            new MatrixAxis("Lstar", input.Shape.Ls, node => still?[node] ?? double.NaN)
            {
                ForLimits = () => still is null ? new Coordinate(new SummedData(lstar)) : Coordinate.Of(still),
            });
    }

    public Boundaries Faces(string name, int axis) =>
        new(Face($"{name}l", axis, upper: false), Face($"{name}u", axis, upper: true));

    private BoundaryCondition Face(string face, int axis, bool upper)
    {
        Key<FaceType> key = FaceTypeKeys.Of(
            face[0] == 'L' && !faceTypes.Has(FaceTypeKeys.Of(face)) ? $"R{face[1]}" : face);
        UpdatableMatrix values = input.Matrix($"{face}_BC", Quantity.Finite, input.Grid.Layout.Face(axis, upper));
        bool signDiffers = faceTypes.Get(key) == FaceType.Slope && !upper && face[0] != 'R';
        if (signDiffers && !MatrixHistory.IsAlwaysZero(values, input.Schedule))
        {
            input.Folder.Log.LogWarning(
                "{Place}: Verb takes these values as df/dx; VERB-4D gives a slope at a lower boundary the opposite "
                    + "sign",
                new Place(input.FindMatrix($"{face}_BC")));
        }

        return faceTypes.Get(key) switch
        {
            FaceType.Value => BoundaryCondition.Value(values),
            FaceType.Slope => BoundaryCondition.Slope(values),
            _ => throw faceTypes.Entry(key).Error($"expected {key.Expected}"),
        };
    }

    private string CommonLossFile() =>
        input.TryFind("Losses.tab")
        ?? input.TryFind("Losses_local.tab")
        ?? input.TryFindMatrix("Losses_losscone")
        ?? input.FindMatrix("Losses");

    private string? RadialLossFile()
    {
        const string Name = "Losses_radial.tab";
        string? path = input.TryFind("Losses.tab") is null ? input.TryFind(Name) : null;
        if (path is not null && !File.Exists(Path.Combine(input.Folder.Root, Name)))
        {
            input.Folder.Log.LogWarning(
                "{Place}: these losses count, though VERB-4D reads them only if the case folder also has a file of "
                    + "this name",
                new Place(path));
        }

        return path;
    }

    /// <summary>The files hold negative rates.</summary>
    private UpdatableMatrix? Loss(string? path) =>
        path is null ? null : input.Read(path, Quantity.Finite).Times(_ => -1);

    private UpdatableMatrix Source()
    {
        // Refilling takes the place of the file.
        bool refills = input.Settings.Get(FolderKeys.Saturation) == SaturationName.WithTimescale;
        UpdatableMatrix source = refills ? input.Zero : input.Matrix("Sources", Quantity.Finite);
        bool addedTwice = input.MayConvect && !input.Settings.Get(FolderKeys.Coulomb);
        if (addedTwice && (refills || !MatrixHistory.IsAlwaysZero(source, input.Schedule)))
        {
            input.Folder.Log.LogWarning(
                "{Place}: Verb adds the sources once a step; with run_convection, VERB-4D adds them twice",
                refills ? input.Settings.Entry(FolderKeys.Saturation).Place : new Place(input.FindMatrix("Sources")));
        }

        return source;
    }

    private int SubSteps()
    {
        if (!input.Settings.Has(FolderKeys.SubStepDays))
        {
            return 1;
        }

        double count = input.Schedule.StepDays / input.Settings.Get(FolderKeys.SubStepDays);
        if (!(count <= MostSubSteps))
        {
            IniEntry entry = input.Settings.Entry(FolderKeys.SubStepDays);
            throw entry.Error($"that is past the limit of {MostSubSteps} sub-steps in a step");
        }

        return Math.Max(1, (int)count);
    }
}
