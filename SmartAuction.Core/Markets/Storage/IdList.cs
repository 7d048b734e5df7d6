using System.Globalization;

namespace SmartAuction.Markets;

/// <summary>Ids by index. Numbered ids are spelled on demand, so a generated market holds no strings.</summary>
internal sealed class IdList
{
    private readonly string[]? _ids;
    private readonly string _prefix = "";

    public IdList(string[] ids)
    {
        _ids = ids;
        Count = ids.Length;
    }

    /// <summary>The ids <c>prefix1</c> to <c>prefixN</c>.</summary>
    public IdList(string prefix, int count)
    {
        _prefix = prefix;
        Count = count;
    }

    public int Count { get; }

    public string this[int index] => _ids?[index] ?? _prefix + (index + 1).ToString(CultureInfo.InvariantCulture);
}
