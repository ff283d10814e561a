using System.Globalization;
using CsCheck;
using Microsoft.Extensions.Logging.Abstractions;
using Verb.Formats;
using Verb.Formats.Checkpoints;
using Verb.Formats.Ini;
using Verb.Formats.Matrices;
using Verb.Formats.Series;
using Verb.Formats.Text;
using Verb.Formats.Verb4D;
using Verb.Formats.Waves;

namespace Verb.Tests.Formats;

/// <summary>What is written comes back: to the bit, or to the seven digits of <c>%e</c> as .NET itself rounds them.</summary>
public sealed class RoundTripTests : IDisposable
{
    private static readonly Gen<double> Finite = Gen.Select(Gen.Double[-10, 10], Gen.Int[-320, 300], (digits, power) => digits * Math.Pow(10, power));
    private static readonly Gen<string> Text = Gen.String[Gen.Char["ab Z09#;%/\\=,.[]'é$"], 0, 12];

    private static readonly Gen<(int[] Sizes, double[] Values)> Matrices =
        Gen.Int[1, 4].Array[4].SelectMany(sizes => Finite.Array[sizes.Aggregate((a, b) => a * b)].Select(values => (sizes, values)));

    private readonly Scratch scratch = new();

    [Fact]
    public void Numbers() => Finite.Check(3000, value =>
    {
        Assert.True(Number.TryParse(Scientific.Format(value), out double rounded) & Number.TryParse($"{value:R}".Replace('E', 'D'), out double exact));
        Assert.Equal((Rounded(value), value), (rounded, exact));
    });

    [Theory]
    [InlineData("0.1234567-120", 0.1234567e-120)]
    [InlineData("-1.500+100", -1.5e100)]
    [InlineData("1.5-100", null)]
    [InlineData("2013-123", null)]
    public void FortransLongExponents(string text, double? expected) => Assert.Equal(expected, Number.TryParse(text, out double value) ? value : null);

    [Fact]
    public void IniFiles() => Text.Array[1, 5].Check(200, values =>
    {
        string path = scratch.Write("a.ini", string.Join('\n', values.Select((value, i) => IniFile.Format($"key{i}", value))));
        Assert.Equal(values, IniFile.Read(path).Select(entry => entry.Value));
    });

    [Fact]
    public void Series() => Finite.Array[2, 20].Check(50, values =>
    {
        using (var file = ColumnWriter.Create(scratch["a.txt"]))
        {
            Enumerable.Range(0, values.Length).ToList().ForEach(day => file.Row(day, values[day]));
        }

        Func<double, double> series = SeriesFile.ReadHeld(scratch["a.txt"], Quantity.Finite, new Period(0, values.Length - 1, 1), 0);
        Assert.Equal(values.Select(Rounded), values.Select((_, day) => series(day)));
    });

    [Fact]
    public void MatricesListsAndSums() => Matrices.Check(50, matrix =>
    {
        var layout = new MatrixLayout((1e-6, 0), [.. matrix.Sizes.Select((size, axis) => new MatrixAxis($"x{axis}", size, node => axis + node / 3.0))]);
        var output = new FolderOutput(scratch.Root, layout);
        output.StartList();
        output.WriteInitial(FileForm.Text, 0, matrix.Values);
        output.AddToList(0, output.WriteState(FileForm.Text, 0, 0, matrix.Values));
        output.AddToList(1, output.WriteState(FileForm.Binary, 1, 1, matrix.Values));
        var reader = new MatrixReader(layout, Quantity.Finite, new InputFolder(scratch.Root, NullLogger.Instance), new Period(0, 1, 0.5));
        Assert.Equal(matrix.Values.Select(Rounded), reader.ReadInitial(scratch["PSD0.plt"]));
        Assert.Equal(matrix.Values.Select(Rounded), reader.Read(scratch["PSD.lst"]).At(0));
        Assert.Equal(matrix.Values.Select(value => 2 * value), reader.Read(scratch.Write("a.tab", "PSD.lst 2")).At(1));
    });

    [Fact]
    public void WaveTables() => Gen.Double[1e-9, 1e3].Array[12].Check(30, rates =>
    {
        TableShell[] shells = [new(3, [0.1, 2], [0.25, 0.5, 1.5]), new(4, [0.05, 1], [0.25, 0.5, 1.5])];
        double[] dpp = [.. rates.Select(rate => 2 * rate)], dpa = [.. rates.Select(rate => -rate)];
        using (var file = ColumnWriter.Create(scratch["a.plt"]))
        {
            WaveTableWriter.Write(file, new WaveTable(shells, rates, dpa, dpp), "a wave");
        }

        WaveTable table = WaveTableReader.Read(scratch["a.plt"], null, NullLogger.Instance);
        Assert.Equal(rates.Concat(dpa).Concat(dpp).Select(Rounded), table.Daa!.Concat(table.Dpa!).Concat(table.Dpp!));
    });

    [Fact]
    public void Checkpoints() => Gen.Select(Gen.Int, Text.Array[0, 4], Gen.ULong, Gen.Double.Array[0, 50]).Check(50, parts =>
    {
        (int step, string[] texts, ulong hash, double[] numbers) = parts;
        var written = new Checkpoint(
            step, ~step, [.. texts.Select(text => ("key", text))], [.. texts.Select(text => new InputStamp(text, text.Length, step > 0, hash))],
            [new OutputMark("a.dat", 1L << 40, ~hash)], new Dictionary<string, double[]> { ["f"] = numbers, ["none"] = [] });
        CheckpointFile.Write(scratch.Root, written, durable: false);
        Checkpoint read = CheckpointFile.Read(scratch[CheckpointFile.Name]);
        Assert.Equal((step, ~step), (read.Step, read.LastStep));
        Assert.True(read.Settings.SequenceEqual(written.Settings) && read.Inputs.SequenceEqual(written.Inputs) && read.Outputs.SequenceEqual(written.Outputs));
        Assert.Equal(written.Numbers, read.Numbers);
    });

    public void Dispose() => scratch.Dispose();

    private static double Rounded(double value) => double.Parse($"{value:e6}", CultureInfo.InvariantCulture);
}
