using Verb.Grid;

namespace Verb.Tests.Cases.Belt;

public class BoundaryTests
{
    private static readonly Shape Shape = CaseFolder.SmallShape;

    public static TheoryData<string, string> FacesAndTypes()
    {
        TheoryData<string, string> all = [];
        foreach (string face in (string[])["L_Lower", "L_Upper", "pc_Lower", "pc_Upper", "alpha_Lower", "alpha_Upper"])
        {
            Array.ForEach(["CONSTANT_PSD", "CONSTANT_VALUE", "CONSTANT_DERIVATIVE", "FILE", "FILE_GRID", "MULTIPLE_FILES"], type => all.Add(face, type));
        }

        return all;
    }

    [Theory]
    [MemberData(nameof(FacesAndTypes))]
    public void EveryTypeHoldsOnEveryFace(string face, string type)
    {
        (int axis, bool upper) = (face[0] switch { 'L' => 0, 'p' => 1, _ => 2 }, face.EndsWith("Upper", StringComparison.Ordinal));
        (int stride, int size) = axis switch { 0 => (35, 5), 1 => (5, 7), _ => (1, 5) };
        using var folder = CaseFolder.With(
            type == "CONSTANT_DERIVATIVE" ? CaseFolder.Classic : "",
            $"{face}BoundaryCondition.value = 0.25", $"{face}BoundaryCondition.filename = face.txt",
            $"useRadialDiffusion = {axis == 0}", $"useEnergyDiffusion = {axis == 1}", $"useAlphaDiffusion = {axis == 2}");
        folder.Run();
        double[][] nodes = folder.Rows("perp_grid.plt");
        int[] onFace = [.. Enumerable.Range(0, Shape.Nodes).Where(node => node / stride % size == (upper ? size - 1 : 0))];
        folder.Write("values.plt", onFace.Select(node => 2.0 + node));
        folder.Write("face.txt", type == "MULTIPLE_FILES" ? "0 values.plt" : string.Join('\n', onFace.Select(node =>
            $"{(type == "FILE_GRID" ? string.Join(' ', nodes[node][..3].Where((_, i) => i != axis)) : "")} {2 + node}")));
        folder.Run($"{face}BoundaryCondition.type=BCT_{type}");

        // A slope in L is at fixed μ and K, which the local grid follows at 90 degrees only.
        double[] psd = folder.Zones()[^1];
        foreach (int node in onFace.Where(node => axis > 0 || type != "CONSTANT_DERIVATIVE" || node % 5 == 4))
        {
            (int inner, int x) = (node + (upper ? -stride : stride), axis == 1 ? 3 : axis);
            double found = type == "CONSTANT_DERIVATIVE" ? (psd[node] - psd[inner]) / (nodes[node][x] - nodes[inner][x]) : psd[node];
            Near.Equal(type switch { "CONSTANT_PSD" => 1, "CONSTANT_VALUE" or "CONSTANT_DERIVATIVE" => 0.25, _ => 2 + node }, found, 2e-4);
        }
    }

    [Fact]
    public void BfScalesTheOuterBoundaryAtTheEndOfEachStep()
    {
        using var folder = CaseFolder.With("useBf = file", "fileBf = Bf.txt");
        folder.Write("Bf.txt", "0 1\n1 5");
        folder.Run();
        Assert.Equal([1, 2, 3, 4, 5], folder.Zones().Select(psd => psd[Shape.Index(4, 3, 2)]));
    }
}
