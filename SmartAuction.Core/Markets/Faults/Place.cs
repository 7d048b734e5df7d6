namespace SmartAuction.Markets;

/// <summary>A row of a table. Lines count from 1; line 0 is the table as a whole.</summary>
internal readonly record struct Place(Origin Origin, int Line)
{
    /// <summary>Names this place in a message about <paramref name="other"/>, without repeating the table.</summary>
    public string SeenFrom(Place other) => other.Origin == Origin ? $"{Origin.LineWord} {Line}" : ToString();

    public override string ToString() => Line == 0 ? Origin.Name : $"{Origin.Name}, {Origin.LineWord} {Line}";
}
