namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>For each owner, those of their members that are in; adding, removing and drawing one each take one step.</summary>
/// <param name="start">Where each owner's room begins, with one more entry for the end. A member has one owner.</param>
internal sealed class IndexedLists(int[] start)
{
    private readonly int[] _members = new int[start[^1]];
    private readonly int[] _place = new int[start[^1]];
    private readonly int[] _count = new int[start.Length];

    public int CountOf(int owner) => _count[owner];

    public ReadOnlySpan<int> MembersOf(int owner) => _members.AsSpan(start[owner], _count[owner]);

    public int Draw(int owner, Draws draws) => _members[start[owner] + (_count[owner] == 1 ? 0 : draws.Below(_count[owner]))];

    public void Add(int owner, int member) => _members[_place[member] = start[owner] + _count[owner]++] = member;

    public void Remove(int owner, int member)
    {
        int last = _members[start[owner] + --_count[owner]];
        _members[_place[last] = _place[member]] = last;
    }
}
