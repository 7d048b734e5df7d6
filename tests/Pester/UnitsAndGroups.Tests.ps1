BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $market = Import-AuctionInstance "$PSScriptRoot/../../examples/wine-sale" -WarningAction Stop
    $outcome = $market | Invoke-Clearing -Mechanism GSFP
}

Describe 'examples/wine-sale' {
    It 'sells units, and one bid of each group' {
        $outcome | Test-AuctionOutcome | Should -BeTrue
        ($outcome.Trades | Where-Object Buyer -EQ 'Bidder 1').Total | Should -Be 312, 140
        ($outcome | Get-AuctionBidResult -Buyer 'Bidder 1' -Item 'Iron wine rack').Result | Should -Be 'GroupFull'
    }

    It 'comes back whole from its own rows' {
        $back = $market.Bids | New-AuctionInstance -Item $market.Items -Buyer $market.Buyers -WarningAction Stop
        $back.Bids | Should -Be $market.Bids
        $back.Items | Should -Be $market.Items
    }

    It 'comes back whole from its exported tables through Import-Csv' {
        $market | Export-AuctionInstance "$TestDrive/wine"
        $back = Import-Csv "$TestDrive/wine/bids.csv" | New-AuctionInstance -Item (Import-Csv "$TestDrive/wine/items.csv") -WarningAction Stop
        $back.Bids | Should -Be $market.Bids
    }
}

Describe 'Rows with units and times' {
    It 'are refused for a fraction of a unit' {
        { @{ Buyer = 'North'; Item = 'Claret'; Bid = 5; UnitsWanted = 1.5 } | New-AuctionInstance -ErrorAction Stop } |
            Should -Throw -ErrorId 'InvalidUnits,*'
    }

    It 'are exported with a warning if a time could not be read' {
        @{ Buyer = 'North'; Item = 'Claret'; Bid = 5; Time = '5/1/2026' } | New-AuctionInstance |
            Export-AuctionInstance "$TestDrive/untimed.json" -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -BeLike '*not saved*-Culture*'
    }
}

Describe 'The views of a sale with units' {
    It 'count units beside trades, only where they differ' {
        $outcome | Out-String -Width 80 | Should -Match " $($outcome.TradeCount) \($($outcome.UnitCount) units\) "
        New-AuctionInstance -ItemCount 5 -Seed 1 | Invoke-Clearing -Mechanism GSFP | Out-String -Width 80 | Should -Not -Match 'units'
    }

    It 'show the units of a trade' {
        $text = $outcome.Trades | Out-String -Width 80
        $text | Should -Match '12 x Claret 2015 +Hillside Cellar +Bidder 1 +18\.0+ +26\.0'
        $text | Should -Match '(?m)^Oak wine rack +Old Mill Trust +Bidder 1'
    }

    It 'show the units of an invoice and a payout' {
        $outcome | Get-AuctionSettlement -By Buyer | Out-String -Width 80 | Should -Match 'Bidder 1 +12 x Claret 2015, Oak wine rack +452\.0'
        $outcome | Get-AuctionSettlement -By Seller | Out-String -Width 80 | Should -Match 'Old Mill Trust +6 x Port 1994, Oak wine'
    }
}
