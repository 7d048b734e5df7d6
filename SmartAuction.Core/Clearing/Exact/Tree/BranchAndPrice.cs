namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>
/// Depth-first search over the ranges of the variables. A node is dropped only when <see cref="Pricing"/> proves that
/// it holds no allocation of the wanted surplus, or when it is a single allocation and the incumbent has seen it.
/// </summary>
internal sealed class BranchAndPrice(Relaxation relaxation, Branching branching)
{
    /// <summary>Starts from the relaxation's present ranges and bound.</summary>
    public IEnumerable<Pause> Search()
    {
        Stack<(Relaxation.Snapshot Parent, Split Split)> open = new();
        Split split = default;
        bool up = false;
        while (true)
        {
            long parent = relaxation.Bound.Total;
            long window = relaxation.Window;
            bool isAlive = window >= 0 && relaxation.Pricing.Propagate();
            foreach (Pause pause in isAlive ? relaxation.Resume() : [])
            {
                yield return pause;
            }

            if (window >= 0)
            {
                branching.Learn(split, up, isAlive ? Math.Clamp(parent - relaxation.Bound.Total, 0, window + 1) : window + 1);
            }

            if (isAlive && Expand() is var (saved, next))
            {
                open.Push((saved, next));
                split = next;
                up = split.UpFirst;
            }
            else if (open.TryPop(out (Relaxation.Snapshot Parent, Split Split) node))
            {
                relaxation.Restore(node.Parent);
                split = node.Split;
                up = !split.UpFirst;
            }
            else
            {
                yield break;
            }

            split.Apply(relaxation.Ranges, up);
            yield return default;
        }
    }

    // Returns null for a node that is done with.
    private (Relaxation.Snapshot Saved, Split Split)? Expand()
    {
        if (relaxation.Conclude() is not { } values)
        {
            return null;
        }

        Relaxation.Snapshot saved = relaxation.Save();
        if (branching.Choose(values, saved) is { } split)
        {
            return (saved, split);
        }

        relaxation.Incumbent.Offer(Assignment.Of(relaxation.Book, relaxation.Ranges.Least));
        return null;
    }
}
