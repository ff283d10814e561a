using System.Globalization;

namespace Verb.Formats.Text;

/// <summary>Writes numbers as C's <c>%e</c> does.</summary>
internal static class Scientific
{
    /// <summary>The most bytes that one number takes.</summary>
    public const int MaxLength = 14;

    private const int Reach = 290;

    private static readonly double[] PowersOfTen =
    [
        .. Enumerable
            .Range(-Reach - 8, 2 * Reach + 17)
            .Select(power => double.Parse($"1e{power}", CultureInfo.InvariantCulture)),
    ];

    public static string Format(double value)
    {
        Span<byte> text = stackalloc byte[MaxLength];
        return System.Text.Encoding.ASCII.GetString(text[..Write(value, text)]);
    }

    /// <summary>Writes one number and returns its length.</summary>
    public static int Write(double value, Span<byte> text)
    {
        double size = Math.Abs(value);
        int exponent = 0;
        uint digits = 0;
        if (size != 0)
        {
            if (!(size is > 1e-290 and < 1e290))
            {
                return WriteExactly(value, text);
            }

            // 78913 / 2^18 is log10(2): the estimate is right, or one too low.
            exponent = (Math.ILogB(size) * 78913) >> 18;
            exponent += size >= PowerOfTen(exponent + 1) ? 1 : 0;
            double scaled = size * PowerOfTen(6 - exponent);
            digits = (uint)(scaled + 0.5);
            if (Math.Abs(Math.Abs(scaled - digits) - 0.5) < 1e-7 || digits is < 1_000_000 or > 9_999_999)
            {
                return WriteExactly(value, text);
            }
        }

        int length = 0;
        if (double.IsNegative(value))
        {
            text[length++] = (byte)'-';
        }

        Span<byte> body = text.Slice(length, 13);
        for (int i = 7; i > 1; i--)
        {
            (digits, uint last) = Math.DivRem(digits, 10);
            body[i] = (byte)('0' + last);
        }

        body[0] = (byte)('0' + digits);
        body[1] = (byte)'.';
        body[8] = (byte)'e';
        body[9] = (byte)(exponent < 0 ? '-' : '+');
        length += 10;
        uint power = (uint)Math.Abs(exponent);
        if (power >= 100)
        {
            text[length++] = (byte)('0' + power / 100);
        }

        text[length++] = (byte)('0' + power / 10 % 10);
        text[length++] = (byte)('0' + power % 10);
        return length;
    }

    private static double PowerOfTen(int power) => PowersOfTen[power + Reach + 8];

    /// <summary>
    /// For ties and extremes. .NET's "e6" rounds the exact value, but pads the exponent to three digits.
    /// </summary>
    private static int WriteExactly(double value, Span<byte> text)
    {
        value.TryFormat(text, out int length, "e6", CultureInfo.InvariantCulture);
        if (!double.IsFinite(value) || text[length - 3] != '0')
        {
            return length;
        }

        text.Slice(length - 2, 2).CopyTo(text[(length - 3)..]);
        return length - 1;
    }
}
