BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $folder = Convert-Path -LiteralPath "$PSScriptRoot/../../examples/estate-sale"
    $sale = Import-AuctionInstance -LiteralPath $folder
}

Describe 'New-AuctionInstance with the generator' {
    It 'gives one market for each combination' {
        $markets = New-AuctionInstance -ItemCount 10, 20 -BudgetRatio 0.1, 0.7 -Seed (1..3)
        @($markets.Name | Sort-Object -Unique).Count | Should -Be 12
    }

    It 'records the seed that it draws' {
        $market = New-AuctionInstance -ItemCount 10
        (New-AuctionInstance -ItemCount 10 -Seed $market.Parameters.Seed).Bids | Should -Be $market.Bids
    }

    It 'streams' {
        (New-AuctionInstance -ItemCount 10 -Seed (1..10000) -BudgetRatio (1..1000).ForEach{ $_ / 1000 } | Select-Object -First 1).ItemCount | Should -Be 10
    }

    It 'refuses a mistyped size and goes on' {
        (New-AuctionInstance -ItemCount 2000000000, 10 -Seed 1 -ErrorAction SilentlyContinue -ErrorVariable faults).ItemCount | Should -Be 10
        $faults.FullyQualifiedErrorId | Should -BeLike 'LimitExceeded,*'
    }
}

Describe 'New-AuctionInstance with rows' {
    It 'gives the same market from <Source>' -ForEach @(
        @{ Source = 'Import-Csv'; Read = { param($Table) Import-Csv -LiteralPath "$folder/$Table.csv" } }
        @{ Source = 'another market'; Read = { param($Table) $sale.$Table } }
        @{ Source = 'ConvertFrom-Json'; Read = { param($Table) $sale.$Table | ConvertTo-Json | ConvertFrom-Json } }
        @{ Source = 'hashtables'; Read = { param($Table) $sale.$Table | ConvertTo-Json | ConvertFrom-Json -AsHashtable } }
    ) {
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'de-DE'
            $market = & $Read 'bids' | New-AuctionInstance -Item (& $Read 'items') -Buyer (& $Read 'buyers')
        }
        finally { [cultureinfo]::CurrentCulture = $before }
        $market.Items + $market.Buyers + $market.Bids | Should -Be ($sale.Items + $sale.Buyers + $sale.Bids)
    }

    It 'takes rows that were serialized, as those of a job are' {
        $rows = $sale.Bids[0], @{ Buyer = 'P'; Item = 7; Bid = 1.125 }, [pscustomobject]@{ Buyer = 'Q'; Item = 7; Bid = 2d }
        $received = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($rows, 1))
        (New-AuctionInstance -Bid $received).Bids.Bid | Should -Be 980, 1.125d, 2
    }

    It 'reads a double to 15 digits, and text strictly' {
        $market = @{ Bidder = 1; Lot = '007'; Amount = 0.1 + 0.2; Budget = [double]::PositiveInfinity },
            @{ bidder = 2; lot = '007'; amount = '1,5' } | New-AuctionInstance
        $market.Bids.Bid | Should -Be 0.3d, 1.5d
        $market.Items[0].Item | Should -BeExactly '007'
    }

    It 'takes the options of Import-AuctionInstance' {
        $rows = @{ Who = 'P'; Item = 'A'; Bid = '1,250' }, @{ Who = 'P'; Item = 'A'; Bid = '1,100' }
        $options = @{ Column = @{ Buyer = 'Who' }; OnDuplicate = 'Last'; Culture = 'en-US'; DefaultCap = 1; Name = 'mine' }
        $market = $rows | New-AuctionInstance @options -WarningAction SilentlyContinue -WarningVariable warnings
        $market.Name, $market.Bids[0].Bid, $market.Buyers[0].Cap, $warnings.Count | Should -Be 'mine', 1100, 1, 1
        ('Who,A,B', 'P,1,2' | ConvertFrom-Csv | New-AuctionInstance -Layout Matrix).BidCount | Should -Be 2
    }

    It 'takes a property whose expression gave nothing as an empty cell' {
        $buyers = @{ Buyer = 'P'; Cap = $(if ($false) { 1 }) }, [pscustomobject]@{ Buyer = 'Q'; Cap = & {}; Budget = @() }
        $market = @{ Buyer = 'P'; Item = 'A'; Bid = 1 } | New-AuctionInstance -Buyer $buyers -DefaultCap 3
        $market.Buyers.Cap | Should -Be 3, 3
    }

    It 'blames no bid for a refused row of buyers' {
        $bid = @{ Buyer = 'P'; Item = 'A'; Bid = 1 }
        $bid | New-AuctionInstance -Buyer @{ Buyer = 'P'; Cap = 1, 2 } -ErrorAction SilentlyContinue -ErrorVariable faults
        $faults.Exception.Faults.ErrorId | Should -Be 'InvalidCell'
    }

    It 'reads typed times, and names the properties that it does not read' {
        $rows = @{ Buyer = 'P'; Item = 'A'; Bid = 1; Time = [datetime]::new(2026, 2, 1); Round = 2 },
            @{ Buyer = 'P'; Item = 'A'; Bid = 2; Time = [datetime]::new(2026, 1, 2); Lane = 1 }
        $market = $rows | New-AuctionInstance -OnDuplicate Latest -IgnoreColumn Lane -WarningAction SilentlyContinue -WarningVariable warnings
        $market.Bids[0].Time | Should -Be ([datetime]::new(2026, 2, 1))
        "$warnings" | Should -BeLike "*not read: 'Round'.*"
    }

    It 'makes an empty market, not a random one, of an empty pipeline' {
        (@() | New-AuctionInstance -WarningAction SilentlyContinue).ItemCount | Should -Be 0
        (New-AuctionInstance -Bid @() -Item $sale.Items).ItemCount | Should -Be 9
    }

    It 'gives no market but <Id>' -ForEach @(
        @{ Id = 'InvalidRow'; Message = '*row 2*Import-AuctionInstance*'; Row = './bids.csv' }
        @{ Id = 'InvalidAmount'; Message = "-Bid, row 2, column 'Bid': 'NaN'*"; Row = @{ Buyer = 'Q'; Item = 'A'; Bid = [double]::NaN } }
        @{ Id = 'InvalidCell'; Message = '*row 2*list*'; Row = @{ Buyer = 'Q'; Item = 'A'; Bid = 1, 250 } }
        @{ Id = 'AmbiguousColumn'; Message = '*row 2*twice*'; Row = '{ "Bid": 1, "BID": 2 }' | ConvertFrom-Json -AsHashtable }
        @{ Id = 'MissingField'; Message = '*row 2*'; Row = @{ Buyer = 'Q'; Item = 'A' } }
        @{ Id = 'DuplicateBid'; Message = '*row 2*row 1*'; Row = @{ Buyer = 'P'; Item = 'A'; Bid = 2 } }
    ) {
        @{ Buyer = 'P'; Item = 'A'; Bid = 1 }, $Row | New-AuctionInstance -ErrorAction SilentlyContinue -ErrorVariable faults | Should -BeNullOrEmpty
        $faults.FullyQualifiedErrorId | Should -BeLike "$Id,*"
        $faults.Exception.Message | Should -BeLike $Message
    }
}
