BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $outcome = Import-AuctionInstance "$PSScriptRoot/../../examples/estate-sale" | Invoke-Clearing
}

Describe 'Get-AuctionBidResult' {
    It 'gives every bid a result, and the winners are the trades' {
        $results = $outcome | Get-AuctionBidResult
        $results.Bid | Should -Be $outcome.Instance.Bids.Bid
        ($results | Where-Object Result -EQ Won | Sort-Object Item).Buyer | Should -Be ($outcome.Trades | Sort-Object Item).Buyer
    }

    It 'tells a top bidder which wins left no room' {
        $row = $outcome | Get-AuctionBidResult -Buyer 'Bidder 1' -Item 'Persian rug'
        $row.Result | Should -Be 'BudgetExhausted'
        foreach ($win in $outcome.Trades | Where-Object Buyer -EQ 'Bidder 1') {
            $row.Explanation | Should -BeLike "*'$($win.Item)' ($($win.Price))*"
        }
    }

    It 'matches names in any case, and patterns' {
        ($outcome | Get-AuctionBidResult -Buyer 'bidder 3', ' Bidder 6').Count | Should -Be 6
        $outcome | Get-AuctionBidResult -Item 'o*' | ForEach-Object Item | Sort-Object -Unique | Should -Be 'Oak dresser', 'Oil landscape'
        $outcome | Get-AuctionBidResult -Item 'z*' -ErrorAction Stop | Should -BeNullOrEmpty
    }

    It 'takes an id as it is spelled before anything else' {
        $bids = 'Lot*', 'Lot [A]', 'lot [a]', 'Lot A' | ForEach-Object { @{ Buyer = 'B'; Item = $_; Bid = 1 } }
        $odd = New-AuctionInstance -Bid $bids -CaseSensitive | Invoke-Clearing -Mechanism GSFP
        ($odd | Get-AuctionBidResult -Item 'Lot*').Item | Should -BeExactly 'Lot*'
        ($odd | Get-AuctionBidResult -Item 'lot [a]').Item | Should -BeExactly 'lot [a]'
        $odd | Get-AuctionBidResult -Item '*[A]' | ForEach-Object Item | Should -BeExactly 'Lot [A]', 'lot [a]'
    }

    It 'reports a name that is not in the market, and explains the rest' {
        $results = $outcome | Get-AuctionBidResult -Buyer 'Bidder 9', 'Bidder 3' -ErrorVariable faults -ErrorAction SilentlyContinue
        $results.Count | Should -Be 3
        $faults.FullyQualifiedErrorId | Should -BeLike 'IdNotFound,*'
    }

    It 'fits 80 columns' {
        $lines = $outcome | Get-AuctionBidResult | Out-String -Width 80 -Stream
        $lines -match 'Buyer +Item +Bid Result +Explanation' | Should -HaveCount 1
    }
}
