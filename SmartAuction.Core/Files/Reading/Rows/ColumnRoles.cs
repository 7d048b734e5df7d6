using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>What becomes of a table's columns. Those in no list are descriptive or dismissed.</summary>
/// <param name="Ids">The columns that say whom or what a row is about.</param>
/// <param name="Values">The other columns in which a bad cell is a fault.</param>
/// <param name="Times">The columns that could hold the time.</param>
/// <param name="Unread">The columns that a warning names, if they hold anything.</param>
internal sealed record ColumnRoles(int[] Ids, int[] Values, int[] Times, int[] Unread)
{
    public static ColumnRoles OfList(ColumnMap columns)
    {
        int[] ids = [.. columns.Used.Where(used => used.Field is Field.Buyer or Field.Item).Select(used => used.Column)];
        IEnumerable<int> unread = Enumerable.Range(0, columns.Header.Width)
            .Where(column => !columns.IsRead(column) && !IsDismissed(columns, column) && !HeaderNames.IsDescriptive(columns.Header[column]));
        return new ColumnRoles(ids, [.. columns.Used.Select(used => used.Column).Except(ids)], columns.Match[Field.Time], [.. unread]);
    }

    /// <summary>Whether -IgnoreColumn has the column, or -Column has turned its field off or chosen a rival.</summary>
    public static bool IsDismissed(ColumnMap columns, int column)
    {
        string header = columns.Header.NameOf(column);
        ColumnChoices choices = columns.Match.Choices;
        return choices.Dismisses(header) || columns.Match.Named.Exists(field => choices.Named[field].Length == 0
            ? HeaderNames.MayHold(header, field)
            : field != Field.Status && HeaderNames.IsKnown(HeaderText.Key(header), field));
    }
}
