using Microsoft.Extensions.Logging.Abstractions;
using Verb.Boundary;
using Verb.Formats;
using Verb.Formats.Matrices;
using Verb.Formats.Series;

namespace Verb.Tests.Formats.Matrices;

public sealed class MatrixReaderTests : IDisposable
{
    private static readonly MatrixLayout Layout = new((1e-6, 0), new MatrixAxis("L", 3, node => 2 + node / 2), new MatrixAxis("angle", 2, node => 0.5 + node % 2));

    private readonly Scratch scratch = new();

    public MatrixReaderTests()
    {
        scratch.Write("a.plt", "1\n2\n3\n4\n5\n6");
        scratch.Write("ten.plt", "10\n10\n10\n10\n10\n10");
    }

    [Theory]
    [InlineData("VARIABLES = \"f\"\nZONE T=\"x\" I=2, J=3, K=1\n1\n2\n3\n4\n5\n6\n")]
    [InlineData("1 2\n3 4\n5 6")]
    [InlineData("ZONE I=6\n2 0.5 1\n2 1.5 2\n3 0.5 3\n3 1.5 4\n4 0.5 5\n4 1.5 6.0D+00")]
    public void ReadsEachTextLayout(string text) => Assert.Equal([1, 2, 3, 4, 5, 6], Read("m.plt", text).At(0));

    [Fact]
    public void BinaryFilesComeBackToTheBit()
    {
        double[] values = [0, double.Epsilon, Math.PI, 1e-21, 1e300, 1.0 / 3];
        PltbFile.Write(scratch["m.pltb"], [3, 2], values);
        Assert.Equal(values, Reader().Read(scratch["m.pltb"]).At(0));
    }

    [Fact]
    public void TermsAreScaledLimitedAndSummed()
    {
        scratch.Write("scale.txt", "1 2\n2 3");
        scratch.Write("edge.txt", "1 3");
        UpdatableMatrix matrix = Read("m.tab", "# two terms\na.plt scale.txt - edge.txt\nten.plt 0.5 - - 1.5 -");
        Assert.Equal([1, 7, 3, 9, 5, 11], matrix.At(0.5));
        Assert.Equal([3, 11, 9, 17, 0, 5], matrix.At(2));
        Assert.Equal([2, 9, 6, 13, 0, 5], matrix.At(1.5));
    }

    [Fact]
    public void AnEmptyTabIsZeroAndANestedOneIsScaled()
    {
        Assert.Equal(new double[6], Read("empty.tab", "").At(0));
        scratch.Write("inner.tab", "a.plt 2");
        Assert.Equal([6, 12, 0, 0, 0, 0], Read("m.tab", "inner.tab 3 2 2").At(0));
    }

    [Fact]
    public void ListsAndZonesHoldUntilTheNextInAnyOrder()
    {
        UpdatableMatrix list = Read("m.lst", "0.25 a.plt\n1.00001 ten.plt\n2 -\n3 a.plt\n99 absent.plt");
        UpdatableMatrix zones = Read("m.plt", "ZONE T=\"0\"\n1 2\n3 4\n5 6\nZONE T=\"1\"\n10 10\n10 10\n10 10\nZONE T=\"3\"\n1 2\n3 4\n5 6");
        foreach ((double day, double last) in ((double, double)[])[(0, 6), (0.9, 6), (1, 10), (4, 6), (2.5, 10), (0.1, 6)])
        {
            Assert.Equal((last, last), (list.At(day)[5], zones.At(day)[5]));
        }
    }

    [Theory]
    [InlineData("m.plt", "1\n2\n3", "m.plt:3: the table is too short")]
    [InlineData("m.plt", "1\n2\n3\n4\n5\n6\n7", "m.plt:7: the table is too long")]
    [InlineData("m.plt", "1\n-2", "m.plt:2: -2: expected a diffusion coefficient, 0 or more")]
    [InlineData("m.plt", "1\nNaN", "m.plt:2: \"NaN\"")]
    [InlineData("m.plt", "ZONE I=3, J=2\n1", "m.plt:1: I=3, J=2: expected I=2, J=3")]
    [InlineData("m.plt", "2 28.64789 1", "degrees, where radians belong")]
    [InlineData("m.plt", "2.1 0.5 1", "m.plt:1: L = 2.1 is not on the grid")]
    [InlineData("m.plt", "", "found no numbers")]
    [InlineData("m.pltb", "abc", "too short")]
    [InlineData("m.pltb", "abcdefgh", "the header says")]
    [InlineData("m.pltb", "\u0003\0\0\0\u0002\0\0\0abc", "has 11 bytes: expected 56")]
    [InlineData("m.tab", "a.plt\nm.tab", "m.tab:2: \"m.tab\": this .tab includes itself")]
    [InlineData("m.tab", "a.plt 1 2", "m.tab:1: found 3 fields")]
    [InlineData("m.tab", "a.plt #DIV/0!", "m.tab:1: \"#DIV/0!\"")]
    [InlineData("m.tab", "a.plt -1", "m.tab:1: \"-1\": expected a scale, 0 or more")]
    [InlineData("m.tab", "a.plt absent.txt", "m.tab:1: cannot find")]
    [InlineData("m.lst", "0 a.plt\n3 absent.plt", "m.lst:2: cannot find")]
    [InlineData("m.lst", "1 a.plt\n0 a.plt", "m.lst:2: time runs backwards")]
    [InlineData("m.mat", "", "no MAT-file header")]
    public void BadFilesAreRefusedWithThePlace(string name, string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(name, text)).Message);

    public void Dispose() => scratch.Dispose();

    private MatrixReader Reader() => new(Layout, Quantity.Diffusion, new InputFolder(scratch.Root, NullLogger.Instance), new Period(0, 4, 0.25));

    private UpdatableMatrix Read(string name, string text) => Reader().Read(scratch.Write(name, text));
}
