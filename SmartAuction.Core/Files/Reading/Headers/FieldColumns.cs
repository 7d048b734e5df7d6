using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>The column of each field of one bid, item or buyer in a row.</summary>
internal sealed class FieldColumns(Func<Field, int> columnOf)
{
    public const int Absent = -1;

    private readonly int[] _columns = Array.ConvertAll(HeaderRules.Fields, rule => columnOf(rule.Field));

    public IEnumerable<Field> Fields => Enum.GetValues<Field>().Where(Has);

    public int this[Field wanted] => _columns[(int)wanted];

    public bool Has(Field wanted) => this[wanted] != Absent;
}
