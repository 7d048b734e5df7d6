using System.Collections;

namespace SmartAuction.Markets;

/// <summary>A read-only list whose rows are made on demand. It is an <see cref="IList"/> so that PowerShell can index and slice it.</summary>
internal sealed class RowView<T>(int count, Func<int, T> rowAt) : IReadOnlyList<T>, IList
    where T : class
{
    public int Count => count;

    bool IList.IsFixedSize => true;

    bool IList.IsReadOnly => true;

    bool ICollection.IsSynchronized => false;

    object ICollection.SyncRoot => this;

    public T this[int index] => (uint)index < (uint)count ? rowAt(index) : throw new ArgumentOutOfRangeException(nameof(index));

    object? IList.this[int index]
    {
        get => this[index];
        set => throw ReadOnly();
    }

    public IEnumerator<T> GetEnumerator()
    {
        for (int index = 0; index < count; index++)
        {
            yield return rowAt(index);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public int IndexOf(object? value) => Enumerable.Range(0, count).FirstOrDefault(index => rowAt(index).Equals(value), -1);

    /// <summary>What stands for the list where only text fits, as in a cell of Export-Csv.</summary>
    public override string ToString() => count == 1 ? "1 row" : $"{count} rows";

    bool IList.Contains(object? value) => IndexOf(value) >= 0;

    void ICollection.CopyTo(Array array, int index)
    {
        foreach (T row in this)
        {
            array.SetValue(row, index++);
        }
    }

    int IList.Add(object? value) => throw ReadOnly();

    void IList.Clear() => throw ReadOnly();

    void IList.Insert(int index, object? value) => throw ReadOnly();

    void IList.Remove(object? value) => throw ReadOnly();

    void IList.RemoveAt(int index) => throw ReadOnly();

    private static NotSupportedException ReadOnly() => new("These rows are read-only.");
}

internal static class RowView
{
    public static RowView<T> Of<T>(IReadOnlyList<T> rows)
        where T : class => rows as RowView<T> ?? new(rows.Count, index => rows[index]);
}
