using System.Buffers.Binary;

namespace Verb.Formats.Arrays;

/// <summary>One of CDF's data types, and how a value of it becomes a double.</summary>
/// <param name="Bytes">The size of a value.</param>
/// <param name="Decode">Takes the value's bytes, least significant first.</param>
internal sealed record CdfType(int Bytes, CdfType.Decoder Decode)
{
    /// <summary>From 1 January of the year 0 to that of 1970.</summary>
    private const double SecondsBefore1970 = 62_167_219_200;

    /// <summary>TT2000 counts from 2000-01-01T12:00 TT, which was 11:58:55.816 UTC.</summary>
    private const double Tt2000Origin = 946_727_935.816;

    /// <summary>The leap seconds up to that time.</summary>
    private const int LeapSecondsBefore2000 = 22;

    /// <summary>The months before which a leap second was inserted, from the IERS's Bulletin C.</summary>
    private static readonly int[] LeapMonths =
    [
        197207, 197301, 197401, 197501, 197601, 197701, 197801, 197901, 198001, 198107, 198207, 198307, 198507, 198801,
        199001, 199101, 199207, 199307, 199407, 199601, 199707, 199901, 200601, 200901, 201207, 201507, 201701,
    ];

    private static readonly double[] LeapTimes = Array.ConvertAll(
        LeapMonths,
        month => (new DateTime(month / 100, month % 100, 1) - DateTime.UnixEpoch).TotalSeconds);

    public delegate double Decoder(ReadOnlySpan<byte> value);

    public bool IsText { get; private init; }

    /// <summary>Whether it is a time. It is then decoded to seconds of UTC since 1970.</summary>
    public bool IsEpoch { get; private init; }

    /// <summary>Null for a number that is no type.</summary>
    public static CdfType? Numbered(int number) =>
        number switch
        {
            1 or 41 => new(1, value => (sbyte)value[0]),
            2 => new(2, value => BinaryPrimitives.ReadInt16LittleEndian(value)),
            4 => new(4, value => BinaryPrimitives.ReadInt32LittleEndian(value)),
            8 => new(8, value => BinaryPrimitives.ReadInt64LittleEndian(value)),
            11 => new(1, value => value[0]),
            12 => new(2, value => BinaryPrimitives.ReadUInt16LittleEndian(value)),
            14 => new(4, value => BinaryPrimitives.ReadUInt32LittleEndian(value)),
            21 or 44 => new(4, value => BinaryPrimitives.ReadSingleLittleEndian(value)),
            22 or 45 => new(8, BinaryPrimitives.ReadDoubleLittleEndian),
            31 => new(8, Epoch) { IsEpoch = true },
            32 => new(16, Epoch16) { IsEpoch = true },
            33 => new(8, Tt2000) { IsEpoch = true },
            51 or 52 => new(1, _ => double.NaN) { IsText = true },
            _ => null,
        };

    public double Read(ReadOnlySpan<byte> bytes, bool isBigEndian)
    {
        Span<byte> value = stackalloc byte[Bytes];
        bytes[..Bytes].CopyTo(value);

        // EPOCH16 is two doubles, each in the file's order.
        for (int at = 0; isBigEndian && at < Bytes; at += sizeof(double))
        {
            value.Slice(at, Math.Min(Bytes, sizeof(double))).Reverse();
        }

        return Decode(value);
    }

    /// <summary>Milliseconds since the year 0.</summary>
    private static double Epoch(ReadOnlySpan<byte> value) =>
        BinaryPrimitives.ReadDoubleLittleEndian(value) / 1000 - SecondsBefore1970;

    /// <summary>Seconds since the year 0, and picoseconds.</summary>
    private static double Epoch16(ReadOnlySpan<byte> value) =>
        BinaryPrimitives.ReadDoubleLittleEndian(value)
        - SecondsBefore1970
        + 1e-12 * BinaryPrimitives.ReadDoubleLittleEndian(value[sizeof(double)..]);

    /// <summary>
    /// Nanoseconds, leap seconds included. A time within a leap second counts as the midnight after it.
    /// </summary>
    private static double Tt2000(ReadOnlySpan<byte> value)
    {
        double seconds = Tt2000Origin + 1e-9 * BinaryPrimitives.ReadInt64LittleEndian(value) + LeapSecondsBefore2000;
        foreach (double leap in LeapTimes)
        {
            if (seconds > leap)
            {
                seconds = Math.Max(seconds - 1, leap);
            }
        }

        return seconds;
    }
}
