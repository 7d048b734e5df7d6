using System.Collections.ObjectModel;

namespace SmartAuction.Accounts;

/// <summary>A list of item ids that reads as one text where only text fits, as in a cell of Export-Csv.</summary>
internal sealed class ItemIds(string[] ids) : ReadOnlyCollection<string>(ids)
{
    public override string ToString() => string.Join("; ", this);
}
