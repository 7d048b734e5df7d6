BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $outcome = New-AuctionInstance -Bid @(
        @{ Buyer = 'North'; Item = 'Desk'; Bid = 100 }
        @{ Buyer = 'South'; Item = 'Desk'; Bid = 90; Budget = 120 }
        @{ Buyer = 'South'; Item = 'Rug'; Bid = 50 }
        @{ Buyer = 'West'; Item = 'Desk'; Bid = 60 }
    ) | Invoke-Clearing
}

Describe 'Update-AuctionOutcome' {
    It 'offers the freed item within what is left of each budget' {
        $final = $outcome | Update-AuctionOutcome -DefaultedBuyer north
        $final.Status | Should -Be 'Amended'
        $final.Trades.Buyer | Should -Be 'West', 'South'
        ($final | Get-AuctionBidResult -Item Desk).Result | Should -Be 'Defaulted', 'BudgetExhausted', 'Won'
        $final.Amendments | Out-String -Width 80 | Should -Match 'DefaultedBuyer +North +1 +West'
        $final | Test-AuctionOutcome -RequireProof | Should -BeTrue
        ($final | Measure-AuctionOutcome).Revenue | Should -Be 110
    }

    It 'withdraws first, which leaves a budget room' {
        ($outcome | Update-AuctionOutcome -DefaultedBuyer North -WithdrawnItem Rug).Trades.Buyer | Should -Be 'South'
    }

    It 'leaves the item unsold with -NoReoffer' {
        ($outcome | Update-AuctionOutcome -DefaultedBuyer North -NoReoffer).Trades.ItemId | Should -Be 'Rug'
    }

    It 'gives nothing for <Id>' -ForEach @{ Id = 'Nobody' }, @{ Id = 'S*' } {
        $outcome | Update-AuctionOutcome -DefaultedBuyer North, $Id -ErrorVariable faults -ErrorAction SilentlyContinue | Should -BeNullOrEmpty
        $faults.FullyQualifiedErrorId | Should -BeLike 'IdNotFound,*'
    }

    It 'refuses what-if questions about an amended outcome' {
        { $outcome | Update-AuctionOutcome -WithdrawnItem Rug | Get-AuctionBidResult -Detailed -ErrorAction Stop } |
            Should -Throw -ErrorId 'AlreadyAmended,*'
    }
}
