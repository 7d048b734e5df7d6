using SmartAuction.Files.Writing;

namespace SmartAuction.Reports;

/// <summary>The table for a mail merge: a row for each statement, with its party's details in the last columns.</summary>
internal static class StatementIndex
{
    public static OutputTable Of(Statement[] statements, string? currency)
    {
        OutputColumn<Statement>[] own =
        [
            new("Role", row => row.Role),
            new("Id", row => row.Id),
            new("Name", row => row.Contact.Name),
            new("Email", row => row.Contact.Email),
            new("File", row => row.File),
            new("ItemCount", row => row.ItemCount),
            new("AmountDue", row => row.AmountDue),
            new("Payout", row => row.Payout),
            new("Currency", _ => currency),
        ];
        HashSet<string> taken = new(own.Select(column => column.Header), StringComparer.OrdinalIgnoreCase);
        IEnumerable<OutputColumn<Statement>> details =
            from header in statements.SelectMany(row => row.Details.Keys).Distinct(StringComparer.OrdinalIgnoreCase)
            where statements.Any(row => row.Details.TryGetValue(header, out string? text) && text != row.Contact.Name && text != row.Contact.Email)
            select new OutputColumn<Statement>(Unused(header, taken), row => row.Details.GetValueOrDefault(header));
        return OutputTable.From("Statements", statements, [.. own, .. details]);
    }

    // Import-Csv refuses a header that is repeated.
    private static string Unused(string header, HashSet<string> taken) => taken.Add(header) ? header : Unused($"{header} (detail)", taken);
}
