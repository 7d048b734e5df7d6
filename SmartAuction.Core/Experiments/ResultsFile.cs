using System.Text;
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Experiments;

/// <summary>
/// A study's CSV file: the metric row's columns and the study's id. It only grows, a whole line at a time,
/// so the most that a kill leaves behind is a last line without its end, which the next run cuts off.
/// </summary>
internal sealed class ResultsFile : IDisposable
{
    private const string StudyColumn = "Study";
    private const int MaxLineBytes = 4096;
    private const string AnotherPath = "It was left untouched. Give another path";

    // A first-price study keeps the layout of format version 1, whose reader refuses the other.
    private static readonly IReadOnlyList<MetricColumn>[] Layouts = [MetricColumns.Basic, MetricColumns.All];

    private readonly FileStream _stream;
    private readonly IDisposable? _lock;
    private readonly string _study;
    private IReadOnlyList<MetricColumn> _layout = MetricColumns.Basic;

    private ResultsFile(FileStream stream, IDisposable? runLock, string study)
    {
        _stream = stream;
        _lock = runLock;
        _study = study;
    }

    /// <summary>Takes the file for this run and ticks its rows off the plan. Nothing is written until all of it has been checked.</summary>
    public static ResultsFile Open(string path, StudyPlan plan, CancellationToken cancellation)
    {
        path = CsvPath(path);
        IDisposable runLock = ResultsLock.Take(path);
        FileStream? stream = null;
        try
        {
            stream = ResultsLock.OpenOrRefuse(path, () => new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read));
            ResultsFile file = new(stream, runLock, plan.Id);
            file.Resume(plan, cancellation);
            return file;
        }
        catch
        {
            stream?.Dispose();
            runLock.Dispose();
            throw;
        }
    }

    /// <summary>Refuses what <see cref="Open"/> would, and neither makes nor changes the file.</summary>
    public static void Check(string path, StudyPlan plan, CancellationToken cancellation)
    {
        path = CsvPath(path);
        using IDisposable runLock = ResultsLock.Take(path);
        if (File.Exists(path))
        {
            ResultsLock.OpenOrRefuse(path, () => new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read)).Dispose();
            using ResultsFile file = new(File.OpenRead(path), null, plan.Id);
            file.Resume(plan, cancellation);
        }
    }

    /// <summary>The seed of the file's first row, so that a run that drew its seed can be resumed; null if there is none.</summary>
    public static int? FirstSeed(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using ResultsFile file = new(ResultsLock.OpenOrRefuse(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)), null, "");
        return file.SavedRows(CancellationToken.None).FirstOrDefault()?.Seed;
    }

    /// <summary>Enumerate these to the end before the first <see cref="Append"/>.</summary>
    public IEnumerable<MetricRow> SavedRows(CancellationToken cancellation) => Lines(cancellation).Select(line => line.Row).OfType<MetricRow>();

    public void Append(MetricRow row) => Write(CsvRecords.Format([.. _layout.Select(column => MetricColumns.Text(column.Read(row))), _study]));

    public void Dispose()
    {
        using (_lock)
        {
            _stream.Dispose();
        }
    }

    private static string CsvPath(string path) => Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".JSON" or ".HTML"
        ? throw new AuctionException(
            "UnsupportedFormat", $"Results are saved as CSV, which {Path.GetFileName(path)} would not open as. Give a path that ends in .csv.")
        : Path.GetFullPath(path);

    private void Resume(StudyPlan plan, CancellationToken cancellation)
    {
        long whole = 0;
        bool hasRows = false;
        foreach (Line line in Lines(cancellation))
        {
            whole = line.End;
            hasRows |= line.Row is not null;
            if (line.Row is not null && line.Study != _study)
            {
                throw OtherStudy($"holds the results of a study with other lists, mechanisms or options (line {line.Number}). "
                    + $"{AnotherPath}, or repeat the command that began it.");
            }

            if (line.Row is not null && !plan.TryTickOff(line.Row))
            {
                throw OtherStudy($"has a row on line {line.Number} that is another shard's or a repeat. {AnotherPath}: each shard needs a file of its own.");
            }
        }

        if (!_stream.CanWrite)
        {
            return;
        }

        // A header with no rows under it binds the file to no study.
        IReadOnlyList<MetricColumn> needed = plan.Payment == PaymentRule.FirstPrice ? MetricColumns.Basic : MetricColumns.All;
        if (!hasRows && _layout != needed)
        {
            _layout = needed;
            whole = 0;
        }

        if (whole < _stream.Length)
        {
            _stream.SetLength(whole);
        }

        if (whole == 0)
        {
            Write(CsvRecords.Format(NamesOf(_layout)));
        }
    }

    // Every line that has its end. The header and empty lines have no row.
    private IEnumerable<Line> Lines(CancellationToken cancellation)
    {
        byte[] buffer = new byte[MaxLineBytes];
        _stream.Position = 0;
        for (int number = 1; ; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            string text = ReadLine(buffer, giveUpWhenFull: number == 1, out bool ended);
            if (number == 1)
            {
                _layout = Array.Find(Layouts, layout => IsHeaderOf(layout, text, ended))
                    ?? throw OtherStudy($"does not begin with the header of a results file. {AnotherPath}.");
            }

            if (!ended)
            {
                yield break;
            }

            yield return number == 1 || text.Length == 0 ? new Line(number, _stream.Position) : Parse(number, text);
        }
    }

    private string ReadLine(byte[] buffer, bool giveUpWhenFull, out bool ended)
    {
        int length = 0;
        int next;
        while ((next = _stream.ReadByte()) is not (-1 or '\n') && (length < buffer.Length || !giveUpWhenFull))
        {
            if (length < buffer.Length)
            {
                buffer[length++] = (byte)next;
            }
        }

        ended = next == '\n';
        return Encoding.UTF8.GetString(buffer, 0, length).Trim('\uFEFF', '\r');
    }

    private Line Parse(int number, string text)
    {
        const string WayOut = "The file was left untouched. Delete that line, and the run will make its row again.";
        string[] fields = FieldsOf(text);
        string[] columns = NamesOf(_layout);
        if (fields.Length != columns.Length)
        {
            throw new AuctionException("InvalidFile", $"{_stream.Name}, line {number}: it is not a row of {columns.Length} columns. {WayOut}");
        }

        try
        {
            MetricRow row = MetricRowParser.Parse(columns.Zip(fields[..^1], KeyValuePair.Create<string, object?>), $"{_stream.Name}, line {number}");
            return new Line(number, _stream.Position, row, fields[^1]);
        }
        catch (AuctionException fault)
        {
            throw new AuctionException("InvalidFile", $"{fault.Message} {WayOut}", fault);
        }
    }

    private static string[] NamesOf(IReadOnlyList<MetricColumn> layout) => [.. layout.Select(column => column.Name), StudyColumn];

    private static bool IsHeaderOf(IReadOnlyList<MetricColumn> layout, string line, bool isWhole) => isWhole
        ? FieldsOf(line).SequenceEqual(NamesOf(layout))
        : CsvRecords.Format(NamesOf(layout)).StartsWith(line, StringComparison.Ordinal);

    // None, for a line that is not CSV.
    private static string[] FieldsOf(string line)
    {
        try
        {
            return CsvRecords.Parse(new StringReader(line)).FirstOrDefault() ?? [];
        }
        catch (AuctionException)
        {
            return [];
        }
    }

    private void Write(string line)
    {
        _stream.Write(Encoding.UTF8.GetBytes(line));
        _stream.Flush();
    }

    private AuctionException OtherStudy(string cause) => new("DifferentStudy", $"{_stream.Name} {cause}");

    private sealed record Line(int Number, long End, MetricRow? Row = null, string? Study = null);
}
