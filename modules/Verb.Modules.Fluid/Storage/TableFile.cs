using Verb.Formats;

namespace Verb.Modules.Fluid.Storage;

/// <summary>A flow in one dimension as CSV, a row for each cell from left to right.</summary>
internal static class TableFile
{
    public static void Save(string path, FluidSimulation simulation) => new WholeFile(path) { IsDurable = true }.Write(stream =>
    {
        Quantity[] columns = [.. Quantity.AllOf(simulation.Equations.Problem)];
        using var table = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        table.WriteLine($"x,{string.Join(',', columns.Select(column => column.Column))},level");
        foreach (Cell cell in simulation.Cells())
        {
            table.WriteLine($"{cell.Centre.X},{string.Join(',', columns.Select(column => column.Of(cell.State)))},{cell.Level}");
        }
    });
}
