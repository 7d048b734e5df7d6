namespace SmartAuction.Files.Writing;

/// <summary>Writes a model in the CPLEX LP format.</summary>
internal static class LpOutput
{
    // Some readers stop at 255 characters a line.
    private const int TermsPerLine = 6;

    public static void Write(TextWriter text, SurplusModel model)
    {
        foreach (string line in model.Legend())
        {
            text.WriteLine($"\\ {line}");
        }

        if (!model.Bids.Any())
        {
            // Readers refuse a model without a variable or a row.
            text.WriteLine("Maximize\n surplus: 0 nothing\nSubject To\n none: nothing <= 0\nBinary\n nothing\nEnd");
            return;
        }

        text.Write("Maximize\n surplus: ");
        WriteList(text, model.Bids.Select(bid => $"{model.Surplus(bid)} {SurplusModel.Variable(bid)}"), " + ");
        text.WriteLine("\nSubject To");
        foreach ((string name, long limit, IEnumerable<(int Bid, long Weight)> terms) in model.Rows())
        {
            text.Write($" {name}: ");
            WriteList(text, terms.Select(term => (term.Weight == 1 ? "" : SurplusModel.Number(term.Weight) + " ") + SurplusModel.Variable(term.Bid)), " + ");
            text.WriteLine($" <= {SurplusModel.Number(limit)}");
        }

        text.Write("Binary\n ");
        WriteList(text, model.Bids.Select(SurplusModel.Variable), " ");
        text.WriteLine("\nEnd");
    }

    private static void WriteList(TextWriter text, IEnumerable<string> terms, string separator)
    {
        string lead = "";
        foreach (string[] line in terms.Chunk(TermsPerLine))
        {
            text.Write(lead + string.Join(separator, line));
            lead = "\n" + separator;
        }
    }
}
