using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>
/// Reads the buyers or the items of a workbook as its sheets show them: 7 in the format "L-"000 is L-007.
/// Where the table that lists them shows the same number in another way, that spelling holds.
/// </summary>
internal sealed class ShownIds(Field field, IdTable ids)
{
    private readonly Dictionary<string, (string Shown, Place Place)> _firstShown = [];
    private readonly HashSet<(string, string)> _noted = [];
    private readonly Tally _apart = new();
    private readonly Tally _matched = new();
    private readonly Tally _dates = new();
    private bool _hasOtherThanDates;

    public int IndexOf(object? value, ReadOnlySpan<byte> cell, Place place)
    {
        string? shown = value is WrittenNumber number ? number.Display?.ShownId(number.Text) : null;
        if (shown is not null || (_firstShown.Count > 0 && ids.IsListed))
        {
            cell = Encoding.UTF8.GetBytes(Choose(Encoding.UTF8.GetString(cell), shown, place));
        }

        int count = ids.Count;
        int index = ids.IndexOf(cell, place);
        if (index == count)
        {
            _hasOtherThanDates |= value is not DateCell { ShowsWholeDate: true };
            if (value is DateCell)
            {
                _dates.Add($"{FaultLog.Quote(ids[index])} ({place})");
            }
        }

        return index;
    }

    public void Report(List<string> warnings)
    {
        foreach ((string stored, (string shown, Place place)) in _firstShown.Where(first => !ids.IsListed && Knows(first.Key)))
        {
            Note(_apart, stored, shown, place);
        }

        string noun = field.ToString().ToLowerInvariant();
        _apart.Report(warnings, $"One number is shown in two ways, and was read as two {noun}s", "Format them alike if they are one.");
        _matched.Report(warnings, $"One number is shown in two ways, and was read as one {noun}", "Format them alike.");
        if (_hasOtherThanDates)
        {
            _dates.Report(
                warnings,
                $"Some {noun}s are stored as a date or a time, as a spreadsheet does with an id such as 1-2",
                "Format the column as text, and type them again.");
        }
    }

    private string Choose(string stored, string? shown, Place place)
    {
        string own = shown ?? stored;
        if (!ids.IsListed)
        {
            if (!_firstShown.TryAdd(stored, (own, place)) && !ids.IsListing && _firstShown[stored].Shown != own)
            {
                Note(_apart, _firstShown[stored].Shown, own, place);
            }

            return own;
        }

        string? listed = Knows(own) ? null : Knows(stored) ? stored : _firstShown.GetValueOrDefault(stored).Shown;
        if (listed is not null)
        {
            Note(_matched, listed, own, place);
        }

        return listed ?? own;
    }

    private bool Knows(string id) => ids.Knows(Encoding.UTF8.GetBytes(id));

    private void Note(Tally tally, string first, string second, Place place)
    {
        if (_noted.Add((first, second)))
        {
            tally.Add($"{FaultLog.Quote(first)} and {FaultLog.Quote(second)} ({place})");
        }
    }
}
