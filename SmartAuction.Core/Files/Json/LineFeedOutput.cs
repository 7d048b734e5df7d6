using System.Buffers;

namespace SmartAuction.Files.Json;

/// <summary>
/// Sends JSON on to a stream with LF line ends, which .NET 8's writer cannot be told to use on Windows. A carriage return
/// within a string is escaped, so every bare one belongs to a line end.
/// </summary>
internal sealed class LineFeedOutput(Stream stream, int bufferBytes) : IBufferWriter<byte>
{
    private byte[] _buffer = new byte[bufferBytes];

    public void Advance(int count)
    {
        ReadOnlySpan<byte> rest = _buffer.AsSpan(0, count);
        while (rest.IndexOf((byte)'\r') is >= 0 and int end)
        {
            stream.Write(rest[..end]);
            rest = rest[(end + 1)..];
        }

        stream.Write(rest);
    }

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        if (sizeHint > _buffer.Length)
        {
            _buffer = new byte[sizeHint];
        }

        return _buffer;
    }

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;
}
