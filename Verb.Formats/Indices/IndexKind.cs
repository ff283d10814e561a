using System.Globalization;
using Verb.Formats.Tables;
using Verb.Formats.Text;

namespace Verb.Formats.Indices;

/// <summary>An index or a quantity of the solar wind.</summary>
/// <param name="Name">In keys and messages.</param>
/// <param name="Column">In the output of <c>verb indices</c>.</param>
/// <param name="Min">The lowest real value.</param>
/// <param name="Max">The highest.</param>
/// <param name="LeastFiller">A number of this size or more whose digits are all nines is a filler.</param>
/// <param name="Spellings">The names of its column, without units and words such as "index".</param>
[Experimental("VerbInternal")]
public sealed record IndexKind(
    string Name,
    string Column,
    double Min,
    double Max,
    double LeastFiller,
    params string[] Spellings)
{
    public static readonly IndexKind Kp = new(
        "Kp",
        "Kp",
        0,
        9,
        9.9,
        "kp",
        "kp10",
        "kpx10",
        "10kp",
        "kptimes10",
        "kp1800",
        "hp30",
        "hp60");
    public static readonly IndexKind Dst = new("Dst", "Dst_nT", -2500, 500, 999, "dst", "dst1800", "symh");
    public static readonly IndexKind AE = new("AE", "AE_nT", 0, 9000, 9999, "ae", "ae1800");
    public static readonly IndexKind Pressure = new(
        "Pdyn",
        "Pdyn_nPa",
        double.Epsilon,
        500,
        99,
        "pdyn",
        "p",
        "psw",
        "pressure",
        "pressure1800");
    public static readonly IndexKind Bz = new("Bz", "Bz_gsm_nT", -300, 300, 99, "bz", "bzgsm", "bzgsm1800");
    public static readonly IndexKind Speed = new(
        "V",
        "V_kms",
        100,
        4000,
        9999,
        "v",
        "vsw",
        "v1800",
        "speed",
        "speedgse",
        "velocity");
    public static readonly IndexKind Density = new(
        "N",
        "N_cm3",
        double.Epsilon,
        900,
        99,
        "n",
        "np",
        "nsw",
        "n1800",
        "density");

    private static readonly string[] Asides =
    [
        "index", "nt", "npa", "km", "s", "kms", "kmps", "sec", "cm", "cm3", "cc", "3", "1", "sw", "imf", "solar",
        "wind", "plasma", "flow", "bulk", "proton", "dynamic", "planetary", "estimated",
    ];

    public static IndexKind[] All { get; } = [Kp, Dst, AE, Pressure, Bz, Speed, Density];

    /// <summary>
    /// The kind in a column with a name such as "Dst-index, nT" or "BZ, nT (GSM)"; null for any other column.
    /// </summary>
    public static IndexKind? Named(string column)
    {
        string name = string.Concat(
            Table
                .Words(column)
                .Where(
                    (word, i) =>
                        !Asides.Contains(word)
                        && !(i > 0 && (word is "n" or "t" or "pa" || (word == "h" && char.IsAsciiDigit(column[0]))))));
        return Array.Find(All, kind => kind.Spellings.Contains(name));
    }

    /// <summary>
    /// The value that a number in a file stands for; NaN for a filler. Kp of 2.3, 2.33 or 2.333 is 2⅓.
    /// </summary>
    /// <param name="number">As written.</param>
    /// <param name="place">For an error.</param>
    /// <param name="timesTen">Whether the file has Kp x 10.</param>
    public double Value(double number, Place place, bool timesTen = false)
    {
        if (IsFiller(number))
        {
            return double.NaN;
        }

        double value = timesTen ? number / 10 : number;
        double third = Math.Round(3 * value) / 3;
        if (value < Min || value > Max)
        {
            double least = Min == double.Epsilon ? 0 : Min;
            string? fault = this == Kp ? Number.KpFault(value) : $"expected {Column} from {least} to {Max}";
            throw place.Error($"\"{number}\": {fault}");
        }

        return this == Kp && (Math.Abs(value - third) < 0.004 || Math.Abs(value - Math.Round(third, 1)) < 1e-6)
            ? third
            : value;
    }

    /// <summary>Rows of nines, the −1e31 of CDF files, and −1 or 0 where that cannot be real.</summary>
    public bool IsFiller(double number) =>
        double.IsNaN(number)
        || Math.Abs(number) >= 1e30
        || (number is -1 or 0 && number < Min)
        || (
            (Math.Abs(number) >= LeastFiller || number < Min)
            && !Math.Abs(number).ToString("0.###", CultureInfo.InvariantCulture).AsSpan().ContainsAnyExcept('9', '.'));
}
