using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>Union-find over the numbers from 0.</summary>
internal sealed class DisjointSets
{
    private readonly int[] _parent;

    public DisjointSets(int count)
    {
        _parent = new int[count];
        for (int member = 0; member < count; member++)
        {
            _parent[member] = member;
        }
    }

    public void Join(int first, int second) => _parent[Root(first)] = Root(second);

    public int Root(int member)
    {
        while (_parent[member] != member)
        {
            member = _parent[member] = _parent[_parent[member]];
        }

        return member;
    }

    /// <summary>Each set's members, under its root.</summary>
    public Groups ByRoot()
    {
        for (int member = 0; member < _parent.Length; member++)
        {
            _parent[member] = Root(member);
        }

        return Groups.Of(_parent, _parent.Length);
    }
}
