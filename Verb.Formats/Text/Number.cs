using System.Buffers.Text;
using System.Text;

namespace Verb.Formats.Text;

/// <summary>Numbers as people and programs write them. Nothing that is not finite is a number here.</summary>
[Experimental("VerbInternal")]
public static class Number
{
    private const int LongestNumber = 128;

    private static ReadOnlySpan<double> ExactPowersOfTen =>
        [
            1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
            1e19, 1e20, 1e21, 1e22,
        ];

    /// <summary>
    /// Takes C and Fortran (1.0D+03, 1.000-120) notation and a typographic minus; a decimal comma only when told to.
    /// </summary>
    public static bool TryParse(string text, out double value, bool decimalComma = false) =>
        TryParse(Encoding.UTF8.GetBytes(text.Trim()), out value, decimalComma);

    public static bool TryParse(ReadOnlySpan<byte> text, out double value, bool decimalComma = false)
    {
        if (TryParsePlain(text, out value))
        {
            return true;
        }

        if (text.Length > LongestNumber)
        {
            return false;
        }

        Span<byte> plain = stackalloc byte[LongestNumber + 1];
        int length = 0;
        for (int i = 0; i < text.Length; i++)
        {
            bool minus = text[i..].StartsWith("\u2212"u8);
            if (i == text.Length - 4 && LacksExponentLetter(text))
            {
                plain[length++] = (byte)'e';
            }

            plain[length++] = minus
                ? (byte)'-'
                : text[i] switch
                {
                    (byte)'D' or (byte)'d' => (byte)'e',
                    (byte)',' when decimalComma => (byte)'.',
                    var other => other,
                };
            i += minus ? 2 : 0;
        }

        return Utf8Parser.TryParse(plain[..length], out value, out int used)
            && used == length
            && double.IsFinite(value);
    }

    /// <summary>Kp as a number or in thirds: 2- is 1⅔, 2o is 2, 2+ is 2⅓.</summary>
    public static bool TryParseKp(string text, out double kp, bool decimalComma = false)
    {
        if (text.Trim() is [>= '0' and <= '9' and var digit, '-' or '\u2212' or 'o' or 'O' or '+'] mark)
        {
            kp =
                digit
                - '0'
                + mark[1] switch
                {
                    '+' => 1 / 3.0,
                    'o' or 'O' => 0,
                    _ => -1 / 3.0,
                };
            return true;
        }

        return TryParse(text, out kp, decimalComma);
    }

    /// <summary>Why a value cannot be Kp, or null when it can.</summary>
    public static string? KpFault(double kp) =>
        kp switch
        {
            >= 0 and <= 9 => null,
            > 9 and <= 90 => "expected Kp from 0 to 9; this looks like Kp x 10",
            _ => "expected Kp from 0 to 9",
        };

    /// <summary>Fortran's E and D formats drop the letter to make room for an exponent of three digits.</summary>
    private static bool LacksExponentLetter(ReadOnlySpan<byte> text) =>
        text.TrimStart("+-"u8)
            is [_, (byte)'.', .. { Length: >= 3 } decimals, (byte)'+' or (byte)'-', >= (byte)'1' and <= (byte)'3', _, _]
        && !decimals.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    /// <summary>
    /// The bulk of all input: up to 15 digits and a small exponent. Both factors are then exact doubles, so one
    /// multiplication or division rounds correctly (Clinger 1990).
    /// </summary>
    private static bool TryParsePlain(ReadOnlySpan<byte> text, out double value)
    {
        value = 0;
        bool negative = text is [(byte)'-', ..];
        bool fraction = false;
        long digits = 0;
        int i = negative ? 1 : 0;
        int count = 0;
        int exponent = 0;
        for (; i < text.Length; i++)
        {
            if ((uint)(text[i] - '0') < 10)
            {
                digits = 10 * digits + (text[i] - '0');
                count++;
                exponent -= fraction ? 1 : 0;
            }
            else if (text[i] == '.' && !fraction)
            {
                fraction = true;
            }
            else
            {
                break;
            }
        }

        if (text[i..]
            is [
                (byte)'e'
                or (byte)'E',
                (byte)'+'
                or (byte)'-',
                >= (byte)'0'
                and <= (byte)'9',
                >= (byte)'0'
                and <= (byte)'9',
            ])
        {
            exponent += (text[i + 1] == '-' ? -1 : 1) * (10 * (text[i + 2] - '0') + text[i + 3] - '0');
        }
        else if (i < text.Length)
        {
            return false;
        }

        if (count is 0 or > 15 || exponent is < -22 or > 22)
        {
            return false;
        }

        value = exponent < 0 ? digits / ExactPowersOfTen[-exponent] : digits * ExactPowersOfTen[exponent];
        value = negative ? -value : value;
        return true;
    }
}
