using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Reads a table that has a row for each bid, each item or each buyer. A row may also hold several bids.</summary>
internal sealed class ListReader(ColumnMap columns, MarketReading reading, NumberStyle style)
    : TableReader(columns, ColumnRoles.OfList(columns), reading, style)
{
    private readonly Field[] _itemFacts = FactsIn(columns, Field.Item);
    private readonly Field[] _buyerFacts = FactsIn(columns, Field.Buyer);
    private readonly bool _holdsBids = columns.Kind.HoldsBids;
    private readonly bool _hasTerms = columns.Used.Any(used => used.Field is Field.UnitsWanted or Field.BidGroup or Field.BidGroupCap);
    private readonly Tally _withoutBid = new();
    private readonly Tally _emptyLabels = new();
    private (int Index, Place Place)? _lastListed;

    protected override void Begin(Place header) => Builder.Groups.AreSaved = Columns.IsSaved;

    protected override void ReadRow(Place place)
    {
        if (!_holdsBids)
        {
            ReadListed(place);
        }
        else if (Columns.Sets is [var only])
        {
            ReadBid(only, place);
        }
        else
        {
            ReadRepeats(place);
        }
    }

    // Otherwise every bid on what the row lists would be refused too.
    protected override void OnRefusedRow(Place place)
    {
        if (Columns.Kind.Required is not [Field owner])
        {
            return;
        }

        int column = Columns.Sets[0][owner];
        bool isIdSound = Table.Damage is null && !Table[column].IsEmpty
            && (Table.BrokenCells is null ? column == 0 : Table.ValueOf(column) is not BrokenCell);
        if (!isIdSound || IndexOf(Reading.IdsOf(owner), column, place) == IdTable.Refused)
        {
            Reading.IdsOf(owner).Ids.ListHasGaps = true;
        }
    }

    protected override void End()
    {
        _withoutBid.Report(
            Builder.Warnings,
            "Rows hold an id and no bid",
            "Each was kept as a buyer or an item without bids; delete any that is only a note.");
        _emptyLabels.Report(
            Builder.Warnings,
            "Labels that seem to mean no group were read as groups, whose bids exclude each other",
            "Empty those cells for bids that are in no group.");
        SideTables.Report(Columns, Builder.Warnings);
        if (_lastListed is (not IdTable.Refused and int index, Place place) && Reading.IdsOf(Columns.Kind.Required[0]).Ids[index] is var id
            && HeaderNames.IsTotal(id))
        {
            Builder.Warnings.Add($"{place}: {FaultLog.Quote(id)} was read as one of the {Columns.Kind.Name}. If it is a row of totals, delete it.");
        }
    }

    private static Field[] FactsIn(ColumnMap columns, Field owner) =>
        Array.FindAll(TableKind.Of(owner).Fields, fact => fact != owner && Array.Exists(columns.Sets, set => set.Has(fact)));

    private void ReadListed(Place place)
    {
        Field owner = Columns.Kind.Required[0];
        FieldColumns set = Columns.Sets[0];
        if (Table[set[owner]].IsEmpty)
        {
            RefuseEmpty(owner, place);
            OnRefusedRow(place);
        }
        else
        {
            _lastListed = (ReadOwner(owner, set, place), place);
        }
    }

    // A form's row leaves the pairs that it does not need empty. An id that all pairs share is no sign that one is used.
    private void ReadRepeats(Place place)
    {
        bool IsShared(int column) => Array.TrueForAll(Columns.Sets, set => set[Field.Buyer] == column || set[Field.Item] == column);
        bool IsUnused(int column) => IsShared(column) || CellWords.IsUnusedBid(Table.Text(column));
        bool IsUsed(FieldColumns set) => !IsUnused(set[Field.Buyer]) || !IsUnused(set[Field.Item])
            || !(IsUnused(set[Field.Bid]) || CellWords.IsZero(Table.Text(set[Field.Bid])));

        FieldColumns[] used = Array.FindAll(Columns.Sets, IsUsed);
        FieldColumns first = Columns.Sets[0];
        foreach (FieldColumns set in used)
        {
            Columns.NameFields(set);
            ReadBid(set, place);
        }

        Columns.Source.Origin.Headers.Clear();
        Field shared = IsShared(first[Field.Buyer]) ? Field.Buyer : Field.Item;
        if (used.Length == 0 && IsShared(first[shared]) && !Table[first[shared]].IsEmpty)
        {
            ReadOwner(shared, first, place);
        }
    }

    private void ReadBid(FieldColumns set, Place place)
    {
        if (Table[set[Field.Buyer]].IsEmpty || Table[set[Field.Item]].IsEmpty || (Table[set[Field.Bid]].IsEmpty && !IsWithdrawn))
        {
            ReadIncomplete(set, place);
            return;
        }

        int newBuyer = Builder.Buyers.Count;
        int newItem = Builder.Items.Count;
        int buyer = ReadOwner(Field.Buyer, set, place);
        int item = ReadOwner(Field.Item, set, place);
        BidTerms terms = _hasTerms ? ReadTerms(buyer, set, place) : BidTerms.Plain;
        if (Builder.IsEditing && HoldsNoBid(set))
        {
            Builder.Faults.Add(place, "InvalidRow", "A row that is withdrawn or says No bid changes nothing. Give it to -RemoveBid.");
        }
        else if (IsWithdrawn)
        {
            Withdraw(buyer, item, set[Field.Bid], place);
        }
        else if (!(buyer == newBuyer && RefuseTotals(Field.Buyer, set, place)) && !(item == newItem && RefuseTotals(Field.Item, set, place)))
        {
            Predicate<Field>? omits = Builder.IsEditing ? Omissions(set) : null;
            Builder.AddBid(buyer, item, Amount(set, Field.Bid, place), Amount(set, Field.Value, place), terms, place, omits);
        }
    }

    private bool HoldsNoBid(FieldColumns set) =>
        IsWithdrawn || (Table[set[Field.Bid]] is [> (byte)'9', ..] && CellWords.SaysNoBid(Table.Text(set[Field.Bid])));

    private Predicate<Field> Omissions(FieldColumns set) => field => Table.ValueOf(set[field]) is null;

    // A bid is often withdrawn, or declined, by wanting 0 units of it.
    private BidTerms ReadTerms(int buyer, FieldColumns set, Place place)
    {
        ExactAmount units = HoldsNoBid(set) ? ExactAmount.Missing : Amount(set, Field.UnitsWanted, place);
        int newGroup = Builder.Groups.Count;
        BidTerms terms = Builder.TermsOf(buyer, units, Id(set[Field.BidGroup]), Amount(set, Field.BidGroupCap, place), place);
        if (terms.Group == newGroup && CellWords.SaysNoGroup(Builder.Groups.LabelOf(newGroup)))
        {
            _emptyLabels.Add($"{Builder.Groups.Describe(newGroup)} ({place})");
        }

        return terms;
    }

    // "Total, 12, 5400" would otherwise be the highest bid on lot 12. Only new ids are looked at, so a listed one may have any name.
    private bool RefuseTotals(Field owner, FieldColumns set, Place place)
    {
        ReadOnlySpan<byte> id = Table[set[owner]];
        bool mayBeTotal = id.IndexOf("otal"u8) >= 0 || id.IndexOf("OTAL"u8) >= 0 || id is [(byte)'S' or (byte)'s', (byte)'U' or (byte)'u', ..];
        if (!mayBeTotal || !HeaderNames.IsTotal(Table.Text(set[owner])))
        {
            return false;
        }

        Builder.Faults.Add(place, owner, Table.Text(set[owner]), new Cause(
            "InvalidFile",
            "looks like a row of totals, which would be read as a bid. Delete it. "
            + $"If it is an id, rename it or list it in a table of {TableKind.Of(owner).Name}."));
        return true;
    }

    // A row may describe an item that nobody bid on, or a buyer who bid on nothing. Any other gap would lose something.
    private void ReadIncomplete(FieldColumns set, Place place)
    {
        Field[] filled = [.. set.Fields.Where(field => !Table[set[field]].IsEmpty)];
        TableKind? describes = Array.Find(
            [TableKind.Items, TableKind.Buyers], kind => filled.Contains(kind.Required[0]) && !filled.Except(kind.Fields).Any());
        if (describes?.Required is not [Field owner])
        {
            RefuseEmpty(TableKind.Bids.Required.Except(filled).First(), place);
            return;
        }

        ReadOwner(owner, set, place);
        string id = Table.Text(set[owner]);
        if (filled.Length == 1 || IsWithdrawn || HeaderNames.IsTotal(id))
        {
            _withoutBid.Add($"{FaultLog.Quote(id)} ({place})");
        }
    }

    private int ReadOwner(Field owner, FieldColumns set, Place place)
    {
        int index = IndexOf(Reading.IdsOf(owner), set[owner], place);
        foreach (Field fact in owner == Field.Item ? _itemFacts : _buyerFacts)
        {
            ReadFact(fact, index, set[fact], place);
        }

        if (Details.HasColumns)
        {
            Details.Read(owner, index, place, Id(set[Field.Seller]));
        }

        return index;
    }

    private void RefuseEmpty(Field field, Place place)
    {
        string first = Table.Text(Table.FirstFilled());
        string wayOut = HeaderNames.IsTotal(first) ? "It looks like a row of totals: delete it." : "Fill it in, or delete the row.";
        Builder.Faults.Add(place, place.Origin.HeaderOf(field), null, new Cause(
            "MissingField", $"The {field} is empty in the row that begins {FaultLog.Quote(first)}. {wayOut}"));
    }
}
