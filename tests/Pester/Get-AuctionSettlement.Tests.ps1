BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $bids = @(
        @{ Buyer = 'North'; Item = 'Desk'; Seller = 'Mill'; Bid = 100.10d; Budget = 200 }
        @{ Buyer = 'North'; Item = 'Lamp'; Seller = 'Mill'; Bid = 20.10d }
        @{ Buyer = 'South'; Item = 'Rug'; Seller = 'Barn'; Bid = 50 }
        @{ Buyer = 'West'; Item = 'Rug'; Bid = 40 }
    )
    $outcome = New-AuctionInstance -Bid $bids | Invoke-Clearing -CommissionRate 0.05
}

Describe 'Get-AuctionSettlement' {
    It 'gives every buyer an invoice by default' {
        $invoices = $outcome | Get-AuctionSettlement
        $invoices.Buyer | Should -Be 'North', 'South', 'West'
        $invoices.Payment | Should -Be 120.20d, 50, 0
        $invoices[0].Items | Should -Be 'Desk', 'Lamp'
        $invoices[0].BudgetLeft | Should -Be 79.80d
        $invoices[1].BudgetLeft | Should -BeNullOrEmpty
    }

    It 'rounds the commission trade by trade' {
        $payouts = $outcome | Get-AuctionSettlement -By seller
        $payouts.Commission | Should -Be 6.02d, 2.50d
        $payouts.Payout | Should -Be 114.18d, 47.50d
    }

    It 'keeps the item ids readable in a CSV file and on screen' {
        ($outcome | Get-AuctionSettlement | ConvertTo-Csv | ConvertFrom-Csv)[0].Items | Should -Be 'Desk; Lamp'
        $outcome | Get-AuctionSettlement -By Seller | Out-String -Width 80 | Should -Match 'Mill +Desk, Lamp +120.2'
    }

    It 'picks buyers and sellers' {
        ($outcome | Get-AuctionSettlement -Buyer south, 'W*').Payment | Should -Be 50, 0
        ($outcome | Get-AuctionSettlement -Seller Barn).Payout | Should -Be 47.50d
        ($outcome | Get-AuctionBidResult -Seller Barn).Buyer | Should -Be 'South', 'West'
        { $outcome | Get-AuctionSettlement -Buyer East -ErrorAction Stop } | Should -Throw -ErrorId 'IdNotFound,*'
        { $outcome | Get-AuctionSettlement -By Seller -Buyer North } | Should -Throw -ErrorId 'InvalidOption,*'
    }

    It 'adds the premium trade by trade, outside the budget' {
        $invoice = New-AuctionInstance -Bid $bids | Invoke-Clearing -PremiumRate 0.75 | Get-AuctionSettlement -Buyer North
        $invoice.Payment, $invoice.Premium, $invoice.AmountDue | Should -Be 120.20d, 90.16d, 210.36d
        $invoice | Out-String -Width 80 | Should -Match '210.36'
    }

    It 'refuses another party' {
        { $outcome | Get-AuctionSettlement -By Item } | Should -Throw -ErrorId 'ParameterArgumentValidationError,*'
    }
}
