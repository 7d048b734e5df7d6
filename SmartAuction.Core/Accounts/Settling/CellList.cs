using System.Collections.ObjectModel;

namespace SmartAuction.Accounts;

/// <summary>A list that reads as one text where only text fits, as in a cell of Export-Csv.</summary>
internal sealed class CellList<T>(T[] values) : ReadOnlyCollection<T>(values)
{
    public override string ToString() => string.Join("; ", this);
}
