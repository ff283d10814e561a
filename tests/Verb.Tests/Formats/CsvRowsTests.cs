using Verb.Formats.Tables;

namespace Verb.Tests.Formats;

public class CsvRowsTests
{
    [Fact]
    public void AQuotedLineBreakStaysInItsCellAndLaterRowsKeepTheirLines() =>
        Assert.Equal(
            [(2, "a # b\n\nc, \"d\""), (7, "e")],
            Notes("2013-03-17,1,\"a # b\n\nc, \"\"d\"\"\" # gone\n\n# gone\n2013-03-18,2,e\n"));

    [Theory]
    [InlineData("b", "b")]
    [InlineData("b\"", "b\"")]
    [InlineData("\"b", "b")]
    public void AStrayQuoteSwallowsNoRow(string cell, string read) =>
        Assert.Equal(
            [(2, "a"), (3, read), (4, "c")],
            Notes($"2013-03-17,1,\"a\n2013-03-18,2,{cell}\n2013-03-19,3,c\n"));

    private static (int Line, string Note)[] Notes(string rows)
    {
        using var scratch = new Scratch();
        Table table = Table.Read(scratch.Write("table.csv", "time,kp,note\n" + rows))!;
        return [.. table.Rows.Select(row => (row.Place.Line, row.Cells[2]))];
    }
}
