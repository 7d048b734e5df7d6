using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>What becomes of a table's columns. Those in no list are dismissed.</summary>
/// <param name="Ids">The columns that say whom or what a row is about.</param>
/// <param name="Values">The other columns in which a bad cell is a fault.</param>
/// <param name="Times">The columns that could hold the time.</param>
/// <param name="Unread">The columns that a warning names, if they hold anything.</param>
/// <param name="Details">The columns that are kept as text, if they are descriptive.</param>
internal sealed record ColumnRoles(int[] Ids, int[] Values, int[] Times, int[] Unread, int[] Details)
{
    public static ColumnRoles OfList(ColumnMap columns)
    {
        bool IsId(Field field) => field is Field.Buyer or Field.Item || columns.Kind == TableKind.Sellers;
        int[] ids = [.. columns.Used.Where(used => IsId(used.Field)).Select(used => used.Column)];
        IEnumerable<int> unread = Enumerable.Range(0, columns.Header.Width)
            .Where(column => !columns.IsRead(column) && !IsDismissed(columns, column) && !HeaderNames.IsDescriptive(columns.Header[column]));
        int[] values = [.. columns.Used.Select(used => used.Column).Except(ids)];
        int[] details = [.. Enumerable.Range(0, columns.Header.Width).Where(column => !IsTurnedOff(columns, column))];
        return new ColumnRoles(ids, values, columns.Match[Field.Time], [.. unread], details);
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

    private static bool IsTurnedOff(ColumnMap columns, int column) =>
        columns.Match.Named.Exists(
            field => columns.Match.Choices.Named[field].Length == 0 && HeaderNames.MayHold(columns.Header[column], field));
}
