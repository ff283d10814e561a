using Microsoft.Extensions.Logging;
using Verb.Boundary;
using Verb.Diffusion;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Verb4D;

namespace Verb.Cases.Verb4D;

/// <summary>The drifts, the drag and the saturation of a VERB-4D case.</summary>
internal sealed class ConvectionSetup(FolderInput input, TermsSetup terms)
{
    private const int LeastNodesForDrag = 4;

    private readonly Settings settings = input.Settings;

    private ConvectionMethod Method => MethodOf(settings.Get(FolderKeys.Scheme));

    public static ConvectionMethod MethodOf(SchemeName name) =>
        name == SchemeName.Conservative ? ConvectionMethod.Conservative : ConvectionMethod.Original;

    /// <summary>Null when convection is off, or would do nothing at any step.</summary>
    public ConvectionTerms? Convection()
    {
        bool drags = settings.Get(FolderKeys.Coulomb) && settings.Get(FolderKeys.Convection);
        if (!drags && !input.MayConvect)
        {
            WarnOfIdleKeys();
            return null;
        }

        UpdatableMatrix? vp = Optional("VP");
        UpdatableMatrix? vr = Optional("VR");
        UpdatableMatrix? loss = Optional("Losses_conv");
        UpdatableMatrix? source = Source(drags);
        bool lowerV = settings.Get(FolderKeys.LowerFromConvection);
        bool upperV = settings.Get(FolderKeys.UpperFromConvection);
        bool refills = source is not null && settings.Get(FolderKeys.Saturation) == SaturationName.WithTimescale;
        if (!(drags || lowerV || upperV || refills || Array.Exists([vp, vr, loss, source], Acts)))
        {
            return null;
        }

        double sectorStep = DriftCheck.Spacing(input.Grid, FolderGrid.PAxis, input.GridPlace, input.Folder.Log);
        double shellStep = DriftCheck.Spacing(input.Grid, FolderGrid.RAxis, input.GridPlace, input.Folder.Log);
        bool alongR = input.Shape.Ls >= 3;
        return new ConvectionTerms(
            sectorStep,
            shellStep,
            input.Shape.Sectors >= 3 ? Velocity("VP", vp, _ => sectorStep) : input.Zero,
            alongR ? Velocity("VR", vr, _ => shellStep) : input.Zero,
            MeshSetup.ConvectionJacobian(input))
        {
            Method = Method,
            Ends = alongR ? terms.Faces("R", FolderGrid.RAxis) : null,
            Loss = loss?.Times(_ => -1),
            Source = source,
            Drag = drags ? Drag() : null,
            GivesLowerV = lowerV,
            GivesUpperV = upperV,
        };
    }

    public SaturationTerms? Saturation()
    {
        UpdatableMatrix Density() => input.Matrix("SaturationDensity", Quantity.NotNegative("a density"));
        switch (settings.Get(FolderKeys.Saturation))
        {
            case SaturationName.WithTimescale:
                return new SaturationTerms(SaturationKind.Refill, Density(), MeshSetup.Timescale(input));
            case SaturationName.WithoutTimescale:
                return new SaturationTerms(SaturationKind.Cap, Density());
            case SaturationName.LimitSource:
                string sources = input.FindMatrix("Sources");
                if (!sources.EndsWith(".tab", StringComparison.OrdinalIgnoreCase))
                {
                    input.Folder.Log.LogWarning(
                        "{Place}: Verb restores a source when f falls below the saturation density again; VERB-4D "
                            + "does that only for a Sources.tab",
                        new Place(sources));
                }

                return new SaturationTerms(SaturationKind.LimitSource, Density());
            default:
                return null;
        }
    }

    private bool Acts(UpdatableMatrix? matrix) =>
        matrix is not null && !MatrixHistory.IsAlwaysZero(matrix, input.Schedule);

    private UpdatableMatrix? Optional(string name) =>
        input.TryFindMatrix(name) is { } path ? input.Read(path, Quantity.Finite) : null;

    /// <summary>Sources are added once: here only when there is no diffusion to take them.</summary>
    private UpdatableMatrix? Source(bool drags)
    {
        if (input.HasLocal || input.HasRadial)
        {
            return null;
        }

        bool refills = settings.Get(FolderKeys.Saturation) == SaturationName.WithTimescale;
        UpdatableMatrix? source = refills ? input.Zero : Optional("Sources");
        if (!drags || Method == ConvectionMethod.Conservative)
        {
            return source;
        }

        if (refills || Acts(source))
        {
            input.Folder.Log.LogWarning(
                "{Place}: with drag and no diffusion, VERB-4D's scheme leaves the sources out; convection_method = "
                    + "conservative adds them",
                settings.Entry(FolderKeys.Coulomb).Place);
        }

        return null;
    }

    private UpdatableMatrix Velocity(string name, UpdatableMatrix? read, Func<int, double> cell)
    {
        string path = input.FindMatrix(name);
        UpdatableMatrix velocity = read ?? input.Read(path, Quantity.Finite);
        DriftCheck.Velocity(velocity, name, cell, new Place(path), input.Grid, input.Schedule);
        return velocity;
    }

    private DragTerms Drag()
    {
        IniEntry asked = settings.Entry(FolderKeys.Coulomb);
        if (input.Shape.Energies < LeastNodesForDrag)
        {
            throw asked.Error($"drag needs {LeastNodesForDrag} nodes of V or more: expected false on this grid");
        }

        DriftCheck.RisingV(input.Grid, input.GridPlace);
        UpdatableMatrix velocity = Velocity("VV", null, node => DriftCheck.GapInV(input.Grid, node));
        Boundaries ends = terms.Faces("V", FolderGrid.VAxis);
        return ends.Lower.IsSlope || ends.Upper.IsSlope
            ? throw asked.Error("drag needs values at both ends of V: expected Vl and Vu to be BCT_CONSTANT_VALUE")
            : new DragTerms(velocity, ends);
    }

    private void WarnOfIdleKeys()
    {
        Key<bool>[] keys = [FolderKeys.Coulomb, FolderKeys.LowerFromConvection, FolderKeys.UpperFromConvection];
        foreach (Key<bool> key in keys.Where(settings.Get))
        {
            input.Folder.Log.LogWarning(
                "{Place}: {Key} has no effect without convection",
                settings.Entry(key).Place,
                key.Name);
        }
    }
}
