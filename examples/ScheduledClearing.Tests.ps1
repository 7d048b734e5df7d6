<#
.SYNOPSIS
Guards a scheduled clearing job: run it on the saved outcome, and send invoices only if it passes.
.EXAMPLE
$guard = New-PesterContainer -Path ./examples/ScheduledClearing.Tests.ps1 -Data @{ OutcomePath = './results/outcome.json' }
if ((Invoke-Pester -Container $guard -PassThru).Result -ne 'Passed') { exit 1 }
#>
param(
    # What the job saved. Without it, the sample sale is cleared to stand in.
    [string] $OutcomePath,

    # What the job should have read and applied.
    [string] $MarketPath = "$PSScriptRoot/estate-sale",
    [decimal] $CommissionRate = 0.05,

    # Fewer sales than this usually mean a truncated export or reserves in the wrong unit.
    [double] $LeastShareSold = 0.5
)

BeforeAll {
    Import-Module "$PSScriptRoot/../SmartAuction.psd1"
    $market = Import-AuctionInstance -LiteralPath $MarketPath -ErrorAction Stop
    $outcome = $OutcomePath ?
        (Import-AuctionOutcome -LiteralPath $OutcomePath -ErrorAction Stop) :
        ($market | Invoke-Clearing -CommissionRate $CommissionRate -NetReserve)
}

Describe 'The scheduled clearing' {
    It 'cleared the current <_>' -ForEach 'Bids', 'Items', 'Buyers' {
        [Linq.Enumerable]::SequenceEqual($outcome.Instance.$_, $market.$_) | Should -BeTrue
    }

    It 'applied the agreed terms' {
        $outcome.Options.CommissionRate | Should -Be $CommissionRate
        $outcome.Options.NetReserve | Should -BeTrue
    }

    It 'passes every independent check' {
        ($outcome | Test-AuctionOutcome -Detailed).Violations | Should -BeNullOrEmpty
    }

    It 'reached the optimum within its time limit' {
        $outcome.Status | Should -Be 'Optimal'
    }

    It 'sold a normal share of the items' {
        $outcome.TradeCount | Should -BeGreaterOrEqual ($LeastShareSold * $market.ItemCount)
    }

    It 'pays out what it takes in, less commission' {
        $balance = $outcome.Commission
        $outcome | Get-AuctionSettlement -By Seller -ErrorAction Stop | ForEach-Object { $balance += $_.Payout }
        $outcome | Get-AuctionSettlement -By Buyer -ErrorAction Stop | ForEach-Object { $balance -= $_.Payment }
        $balance | Should -Be 0
    }
}
