using System.Buffers.Binary;

namespace SmartAuction.Files.Reading;

/// <summary>Walks the records of a part of an .xlsb file. ExcelDataReader trusts their sizes, and skips cells of a kind it does not know.</summary>
internal static class BinaryPartScan
{
    private const int RowHeader = 0;
    private const int FirstShortCell = 12;
    private const int LastShortCell = 18;

    /// <exception cref="InvalidDataException">The part cannot be read whole.</exception>
    public static void Check(Stream packed, long length, bool isSheet, CancellationToken cancellation)
    {
        using BufferedStream part = new(packed);
        byte[] record = [];
        while (ReadNumber(part) is int type)
        {
            cancellation.ThrowIfCancellationRequested();
            int size = ReadNumber(part) is int given && given <= length ? given : throw new InvalidDataException("A record is cut short.");
            record = record.Length < size ? new byte[size] : record;
            part.ReadExactly(record, 0, size);
            if (isSheet && type is >= FirstShortCell and <= LastShortCell)
            {
                throw new InvalidDataException("It has cells in a short form that Excel itself does not write.");
            }

            if (isSheet && type == RowHeader && BinaryPrimitives.ReadUInt32LittleEndian(record.AsSpan(0, size)) >= WorkbookScan.MaxRows)
            {
                throw new InvalidDataException("A row lies beyond the end of its sheet.");
            }
        }
    }

    // Seven bits to a byte, and the eighth says that another follows. Null at the end of the part.
    private static int? ReadNumber(Stream part)
    {
        int number = 0;
        for (int shift = 0; shift < 28; shift += 7)
        {
            int next = part.ReadByte();
            if (next < 0)
            {
                return null;
            }

            number |= (next & 0x7F) << shift;
            if (next < 0x80)
            {
                break;
            }
        }

        return number;
    }
}
