namespace SmartAuction.Reports;

/// <summary>A table's column.</summary>
/// <param name="Heading">Its heading.</param>
/// <param name="CssClass">How its cells are set.</param>
internal sealed record Column(string Heading, string CssClass)
{
    public static Column Name(string heading) => new(heading, "name");

    /// <summary>Words of the report's own, which unlike ids never need breaking.</summary>
    public static Column Term(string heading) => new(heading, "term");

    public static Column Number(string heading) => new(heading, "number");

    public static Column Prose(string heading) => new(heading, "prose");

    /// <summary>A figure, with its spread in small print after a line break.</summary>
    public static Column Estimate(string heading) => new(heading, "number estimate");
}
