using Verb.Diffusion.Budget;

namespace Verb.Simulation;

/// <summary>The names of the engine's own flows, as the budget and checkpoints give them.</summary>
internal static class FlowNames
{
    /// <summary>In the order of <see cref="Flow"/>.</summary>
    public static IReadOnlyList<string> BuiltIn { get; } =
    [
        "inner_L", "outer_L", "low_energy", "high_energy", "low_angle", "high_angle", "loss_cone", "magnetopause",
        "lifetime", "source", "floor", "transfer", "below_grid", "above_grid", "remapping", "imposed", "inner_R",
        "outer_R", "seam", "convection_loss", "drag_low_V", "drag_high_V", "saturation",
    ];

    /// <summary>How many of them a problem's budget has: those of convection come only with it.</summary>
    public static int CountFor(Problem problem) =>
        problem is { Convection: null, Saturation: null } ? (int)Flow.InnerR : Flows.Count;

    /// <summary>Whether a budget may have a column of this name.</summary>
    public static bool IsTaken(string name) => name is "time" or "content" or "unaccounted" || BuiltIn.Contains(name);
}
