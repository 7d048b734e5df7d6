namespace SmartAuction.Files.Writing;

/// <summary>Writes a model in the free MPS format, with the OBJSENSE section that makes it a maximization.</summary>
internal static class MpsOutput
{
    public static void Write(TextWriter text, SurplusModel model)
    {
        void WriteAll(string heading, IEnumerable<string> lines)
        {
            foreach (string line in lines.Prepend(heading))
            {
                text.WriteLine(line);
            }
        }

        WriteAll("NAME market", model.Legend().Select(line => $"* {line}"));
        WriteAll("OBJSENSE", ["    MAX"]);
        WriteAll("ROWS", model.Rows().Select(row => $" L  {row.Name}").Prepend(" N  surplus"));
        WriteAll("COLUMNS", model.Bids.SelectMany(bid => Entries(model, bid)).Prepend(Marker("INTORG")).Append(Marker("INTEND")));
        WriteAll("RHS", model.Rows().Select(row => Entry("rhs", row.Name, SurplusModel.Number(row.Limit))));
        WriteAll("BOUNDS", model.Variables.Select(variable => $" UP bound     {variable.Name,-8}  {SurplusModel.Number(variable.Most)}"));
        text.WriteLine("ENDATA");
    }

    private static IEnumerable<string> Entries(SurplusModel model, int bid) => model.Columns(bid)
        .Select(entry => Entry(entry.Variable, entry.Row, SurplusModel.Number(entry.Weight)))
        .Prepend(Entry(SurplusModel.Variable(bid), "surplus", model.Surplus(bid)));

    private static string Marker(string kind) => $"    MARKER    'MARKER'                 '{kind}'";

    // Short names land in the columns of the fixed format too, for readers that guess which one they have.
    private static string Entry(string column, string row, string value) => $"    {column,-8}  {row,-8}  {value}";
}
