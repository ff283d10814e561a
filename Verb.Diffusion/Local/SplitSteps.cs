using Verb.Diffusion.Linear;
using Verb.Grid.Lanes;

namespace Verb.Diffusion.Local;

/// <summary>
/// What the split methods do round the solve in angle: an implicit step in energy before it, and an explicit mixed term
/// after.
/// </summary>
internal sealed class SplitSteps<T>(ShellGroup<T> group)
    where T : unmanaged, IWide<T>
{
    private readonly LineFactors<T> alongEnergy = new(group.Energy.Size, group.Angle.Size, alongEnergy: true);

    /// <summary>The matrix of a forward Euler step of the mixed terms.</summary>
    public Stencil<T> Mixed { get; } = new(group.Energy.Size, group.Angle.Size);

    public void Factor(Stencil<T> energyMatrix) => alongEnergy.Factor(energyMatrix);

    public void SolveAlongEnergy(WideArray<T> x, BoundaryRows<T> boundaries)
    {
        boundaries.Impose(x);
        alongEnergy.Solve(x);

        // The lines on the angle faces came last, so the corners need their neighbours' final values.
        boundaries.Impose(x, solved: true);
    }

    public void Mix(WideArray<T> x, WideArray<T> before, BoundaryRows<T> boundaries)
    {
        x.Span.CopyTo(before.Span);
        Stencil<T> a = Mixed;
        int angles = group.Angle.Size;
        for (int j = 1; j < group.Energy.Size - 1 && group.Angle.Faces is not null; j++)
        {
            for (nint n = j * angles + 1; n < (j + 1) * angles - 1; n++)
            {
                T sum = 0;
                for (int dj = -1; dj <= 1; dj++)
                {
                    nint m = n + dj * angles;
                    sum += a[n, dj, -1] * before[m - 1] + a[n, dj, 0] * before[m] + a[n, dj, 1] * before[m + 1];
                }

                x[n] = sum;
            }
        }

        boundaries.Impose(x, solved: true);
    }
}
