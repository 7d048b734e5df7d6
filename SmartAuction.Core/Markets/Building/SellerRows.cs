namespace SmartAuction.Markets;

/// <summary>Each item's seller, and what describes the sellers.</summary>
internal sealed class SellerRows
{
    private readonly FactColumn<int> _sellerOf;
    private readonly Tally _withoutItems = new();

    public SellerRows(IdTable items, bool caseSensitive, Duplicates duplicates, FaultLog faults)
    {
        Ids = new IdTable(Field.Seller, caseSensitive, faults);
        Details = new DetailColumns(Ids, duplicates);
        _sellerOf = new FactColumn<int>(Field.Seller, items.Quote, duplicates, (_, _) => true, seller => Ids[seller]);
    }

    public IdTable Ids { get; }

    public DetailColumns Details { get; }

    public void Set(int item, ReadOnlySpan<byte> spelling, Place place)
    {
        if (!spelling.IsEmpty && Ids.IndexOf(spelling, place) is var seller and not IdTable.Refused)
        {
            _sellerOf.Set(item, seller, place);
        }
    }

    public void ForgetOriginal(int item) => _sellerOf.ForgetOriginal(item);

    /// <summary>The seller that a row is about: the one it names, or else its item's. <see cref="IdTable.Refused"/> if there is none.</summary>
    public int Of(int item, ReadOnlySpan<byte> spelling) =>
        !spelling.IsEmpty ? Ids.Find(spelling) : _sellerOf.Of(item)?.Value ?? IdTable.Refused;

    /// <summary>The seller in a row of a table of sellers, which is read after every item.</summary>
    public int Listed(ReadOnlySpan<byte> spelling, Place place)
    {
        int newSeller = Ids.Count;
        int seller = Ids.IndexOf(spelling, place);
        if (seller == newSeller)
        {
            _withoutItems.Add($"{Ids.Quote(seller)} ({place})");
        }

        return seller;
    }

    /// <summary>Sellers are numbered by their first item, so one who lost every item to -OnDuplicate drops out.</summary>
    public (IdList Ids, int[] ItemSeller, DetailTable Details) Number(int itemCount)
    {
        int nobody = Ids.Count;
        int[] numberOf = new int[nobody + 1];
        Array.Fill(numberOf, -1);
        List<int> kept = [];
        int[] itemSeller = new int[itemCount];
        for (int item = 0; item < itemCount; item++)
        {
            int seller = _sellerOf.Of(item)?.Value ?? nobody;
            if (numberOf[seller] < 0)
            {
                numberOf[seller] = kept.Count;
                kept.Add(seller);
            }

            itemSeller[item] = numberOf[seller];
        }

        return (new IdList([.. kept.Select(seller => seller == nobody ? "" : Ids[seller])]), itemSeller, Details.ToTable(kept));
    }

    public void Report(List<string> warnings)
    {
        Ids.KeptApart.Report(
            warnings,
            "The items table lists sellers that look alike, and each is paid separately",
            "Spell them alike if they are one seller.");
        _withoutItems.Report(warnings, "Sellers are listed whom no item names, and were left out", "Correct the spelling if they have items.");
        Details.Report(warnings);
    }
}
