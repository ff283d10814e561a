using Verb.Formats.Ini;

namespace Verb.Formats.Waves;

/// <summary>A coefficient, and the powers of Kp, L and latitude that it multiplies.</summary>
[Experimental("VerbInternal")]
public readonly record struct Monomial(double Coefficient, int Kp, int L, int Latitude);

/// <summary>Reads a polynomial as a paper prints it: <c>2.43 - 0.088 Kp + 0.03 L*lat - 0.157 L^2</c>.</summary>
internal static class Polynomial
{
    public const string Expected = "a polynomial in Kp, L and lat, such as 1.9 + 0.36 Kp - 0.03 L*lat + 0.002 lat^2";

    public static Monomial[] Parse(IniEntry entry)
    {
        ReadOnlySpan<char> rest = Plain(entry.Value).AsSpan().Trim();
        List<Monomial> terms = [];
        while (!rest.IsEmpty)
        {
            bool negative = Take(ref rest, "-");
            if (!(negative || Take(ref rest, "+") || terms.Count == 0) || TakeTerm(ref rest) is not { } term)
            {
                throw entry.Error(
                    $"cannot read on from {(rest.IsEmpty ? "the end" : $"\"{rest}\"")}: expected {Expected}");
            }

            terms.Add(negative ? term with { Coefficient = -term.Coefficient } : term);
        }

        return [.. terms];
    }

    /// <summary>Text pasted from a paper has its own minus signs, products and powers.</summary>
    private static string Plain(string text) =>
        text.Replace('\u2212', '-')
            .Replace('\u2013', '-')
            .Replace('×', '*')
            .Replace('·', '*')
            .Replace("²", "^2", StringComparison.Ordinal)
            .Replace("³", "^3", StringComparison.Ordinal);

    private static Monomial? TakeTerm(ref ReadOnlySpan<char> rest)
    {
        int length = 0;
        while (length < rest.Length
            && (
                char.IsAsciiDigit(rest[length])
                || rest[length] is '.' or ','
                || (
                    length > 0
                    && (rest[length] is 'e' or 'E' || (rest[length] is '+' or '-' && rest[length - 1] is 'e' or 'E')))))
        {
            length++;
        }

        double coefficient = 1;
        if (length > 0 && !KeyOf.TryNumber(rest[..length].ToString(), out coefficient))
        {
            return null;
        }

        rest = rest[length..].TrimStart();
        Span<int> powers = [0, 0, 0];
        for (bool any = length > 0; ; any = true)
        {
            bool times = any && Take(ref rest, "*");
            int variable =
                Take(ref rest, "Kp") ? 0
                : Take(ref rest, "latitude") || Take(ref rest, "lat") ? 2
                : Take(ref rest, "L") ? 1
                : -1;
            if (variable < 0)
            {
                return any && !times ? new Monomial(coefficient, powers[0], powers[1], powers[2]) : null;
            }

            if (rest is ['^', >= '0' and <= '9' and var digit, ..])
            {
                powers[variable] += digit - '0';
                rest = rest[2..].TrimStart();
            }
            else
            {
                powers[variable]++;
            }
        }
    }

    private static bool Take(ref ReadOnlySpan<char> rest, string word)
    {
        bool found = rest.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        rest = found ? rest[word.Length..].TrimStart() : rest;
        return found;
    }
}
