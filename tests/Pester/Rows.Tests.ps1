BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $market = New-AuctionInstance -Bid @(
        @{ Buyer = '=1+1'; Item = 'Desk'; Seller = '=2+2'; Bid = 100 }
        @{ Buyer = 'South'; Item = 'Rug'; Seller = 'Barn'; Bid = 50 }
    )
    $outcome = $market | Invoke-Clearing
}

Describe 'Rows in the shell' {
    It 'have an ItemId that a list gives, and that adds no column' {
        foreach ($rows in $market.Items, $market.Bids, $outcome.Trades, $outcome.ItemPrices, ($outcome | Get-AuctionBidResult)) {
            $rows.ItemId | Should -Be 'Desk', 'Rug'
            ($rows | ConvertTo-Csv)[0] | Should -Not -Match 'ItemId'
        }
    }

    It 'write no type name to a CSV file' {
        $amended = $outcome | Update-AuctionOutcome -DefaultedBuyer South
        $amended | Export-AuctionOutcome "$TestDrive/amended.json"
        $verification = $outcome | Test-AuctionOutcome -Detailed
        foreach ($row in $outcome, $amended, (Import-AuctionOutcome "$TestDrive/amended.json"), $amended.Amendments, $verification, $verification.Checks) {
            ($row | ConvertTo-Csv) -join ' ' | Should -Not -Match 'SmartAuction\.|System\.|`1|<>|ClearingOptions'
        }
    }

    It 'have a guarded export of <_>' -ForEach 'Trades', 'Invoices', 'Payouts', 'BidResults' {
        $outcome | Export-AuctionOutcome "$TestDrive/$_.csv" -Table $_
        $text = Get-Content "$TestDrive/$_.csv" -Raw
        $text | Should -Match "'="
        $text | Should -Not -Match '(?m)(^|,)"?='
    }

    It 'refuse -Table for a workbook' {
        { $outcome | Export-AuctionOutcome "$TestDrive/x.xlsx" -Table Payouts -ErrorAction Stop } | Should -Throw -ErrorId 'UnsupportedFormat,*'
    }
}
