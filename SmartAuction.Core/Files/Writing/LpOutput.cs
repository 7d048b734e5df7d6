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
        WriteList(text, model.Bids.Select((bid, place) => $"{Plus(place)}{model.Surplus(bid)} {SurplusModel.Variable(bid)}"));
        text.WriteLine("\nSubject To");
        foreach ((string name, long limit, IEnumerable<(string Variable, long Weight)> terms) in model.Rows())
        {
            text.Write($" {name}: ");
            WriteList(text, terms.Select((term, place) => Term(term.Variable, term.Weight, place)));
            text.WriteLine($" <= {SurplusModel.Number(limit)}");
        }

        IEnumerable<(string Name, int Most)> general = model.Variables.Where(variable => variable.Most > 1);
        text.Write(general.Any() ? "Bounds\n" : "");
        foreach ((string name, int most) in general)
        {
            text.WriteLine($" {name} <= {SurplusModel.Number(most)}");
        }

        WriteSection(text, "General", general.Select(variable => variable.Name));
        WriteSection(text, "Binary", model.Variables.Where(variable => variable.Most == 1).Select(variable => variable.Name));
        text.WriteLine("End");
    }

    private static string Term(string variable, long weight, int place) =>
        (weight < 0 ? "- " : Plus(place)) + (weight == 1 ? "" : SurplusModel.Number(Math.Abs(weight)) + " ") + variable;

    private static string Plus(int place) => place == 0 ? "" : "+ ";

    private static void WriteSection(TextWriter text, string heading, IEnumerable<string> names)
    {
        if (names.Any())
        {
            text.Write($"{heading}\n ");
            WriteList(text, names);
            text.WriteLine();
        }
    }

    private static void WriteList(TextWriter text, IEnumerable<string> terms)
    {
        string lead = "";
        foreach (string[] line in terms.Chunk(TermsPerLine))
        {
            text.Write(lead + string.Join(' ', line));
            lead = "\n ";
        }
    }
}
