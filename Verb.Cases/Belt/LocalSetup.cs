using Verb.Boundary;
using Verb.Cases.Belt.Calibrated;
using Verb.Diffusion;
using Verb.Formats;
using Verb.Formats.Ini;
using Verb.Formats.Keys;

namespace Verb.Cases.Belt;

/// <summary>
/// Everything that acts within a shell, but for the waves. A coefficient that is on has a matrix, if only an empty one.
/// </summary>
internal static class LocalSetup
{
    /// <summary>Takes the <paramref name="lifetimes"/> that radial diffusion does not.</summary>
    public static LocalTerms Read(BeltInput input, IEnumerable<MatrixTerm> lifetimes)
    {
        Settings settings = input.Settings;
        bool energy = settings.Get(LocalKeys.UseEnergy) && input.Shape.Energies > 1;
        bool angle = settings.Get(LocalKeys.UseAngle) && input.Shape.Angles > 1;
        UpdatableMatrix Coefficient(Key<IniEntry> key, Quantity quantity) =>
            input.LocalMatrix(key, quantity) ?? new UpdatableMatrix(input.Shape.Nodes, []);
        var local = new LocalTerms
        {
            Dpp = energy ? Coefficient(LocalKeys.Dpp, Quantity.Diffusion) : null,
            Daa = angle ? Coefficient(LocalKeys.Daa, Quantity.Diffusion) : null,
            Dpa =
                energy && angle && settings.Get(LocalKeys.UseMixed)
                    ? Coefficient(LocalKeys.Dpa, Quantity.Finite)
                    : null,
            Energy = energy ? EnergyBoundaries(input) : null,
            Angle = angle ? BoundarySetup.Read(input, BeltInput.AngleAxis) : null,
            LossCone = settings.Get(LossKeys.UseLossCone),
            Loss = input.Sum([
                .. lifetimes,
                .. input.LocalMatrix(LossKeys.Loss, Quantity.NotNegative("a loss rate"))?.Terms ?? [],
            ]),
            Source = input.Sum([
                .. input.LocalMatrix(LossKeys.Source, Quantity.Finite)?.Terms ?? [],
                .. Injections.Read(input),
            ]),
            Magnetopause = input.Sum([.. MagnetopauseLoss.Read(input), .. Dropouts.Read(input)]),
        };
        if (local is { Dpp: { } dpp, Dpa: { Terms.Length: > 0 } dpa, Daa: { } daa })
        {
            TensorCheck.Require(
                dpp,
                dpa,
                daa,
                input.Local,
                input.Schedule,
                input.FileOf(LocalKeys.Dpa),
                "Dpa^2 to be at most Daa Dpp among the matrix files");
        }

        return local;
    }

    private static Boundaries EnergyBoundaries(BeltInput input)
    {
        Boundaries ends = BoundarySetup.Read(input, BeltInput.EnergyAxis);
        return input.Drivers.Seed is { } seed ? ends with { Lower = ends.Lower.Times(seed) } : ends;
    }
}
