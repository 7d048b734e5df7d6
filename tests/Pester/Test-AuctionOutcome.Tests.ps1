BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $market = Import-AuctionInstance "$PSScriptRoot/../../examples/estate-sale"
    $outcome = $market | Invoke-Clearing -CommissionRate 0.05
}

Describe 'Test-AuctionOutcome' {
    It 'gives one Boolean for each outcome' {
        $results = $market | Invoke-Clearing -Mechanism ParallelFP, GSFP, PAB -CommissionRate 0.2 -NetReserve | Test-AuctionOutcome
        $results | Should -Be @($true, $true, $true)
        $results | Should -BeOfType ([bool])
    }

    It 'recomputes the proof with -Detailed' {
        $result = $outcome | Test-AuctionOutcome -Detailed
        $result.IsValid | Should -BeTrue
        $result.ProvesOptimal | Should -BeTrue
        $result.ProvenBound | Should -Be $outcome.Surplus
        $result | Out-String -Width 200 | Should -Match '(?s)prove the surplus optimal.*pass +Budgets'
    }

    It 'claims no proof for a greedy outcome' {
        $result = $market | Invoke-Clearing -Mechanism GSFP | Test-AuctionOutcome -Detailed
        $result.ProvesOptimal | Should -BeFalse
        $result.ProvenBound | Should -BeNullOrEmpty
    }

    It 'refuses what is not an outcome, and goes on' {
        $market, $outcome | Test-AuctionOutcome -ErrorVariable faults -ErrorAction SilentlyContinue | Should -BeTrue
        $faults.FullyQualifiedErrorId | Should -BeLike 'InputObjectNotBound,*'
    }
}

Describe 'A saved outcome with an altered price' {
    BeforeAll {
        $outcome | Export-AuctionOutcome "$TestDrive/sale.json"
        $saved = Get-Content "$TestDrive/sale.json" -Raw | ConvertFrom-Json
        $saved.trades[0].price = 1
        $saved | ConvertTo-Json -Depth 10 | Set-Content "$TestDrive/altered.json"
        $altered = Import-AuctionOutcome "$TestDrive/altered.json" -WarningAction SilentlyContinue
    }

    It 'fails, and the fault is named' {
        $altered | Test-AuctionOutcome | Should -BeFalse
        $altered | Test-AuctionOutcome -Detailed | Out-String -Width 200 | Should -Match "(?s)FAIL +Figures.*The price of '$($outcome.Trades[0].Item)'"
    }

    It 'is refused by <Name>' -ForEach @(
        @{ Name = 'Get-AuctionBidResult'; Arguments = @{} }
        @{ Name = 'Get-AuctionSettlement'; Arguments = @{} }
        @{ Name = 'Export-AuctionReport'; Arguments = @{ Path = 'TestDrive:/altered.html' } }
    ) {
        { $altered | & $Name @Arguments -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidOutcome,*'
        'TestDrive:/altered.html' | Should -Not -Exist
    }
}
