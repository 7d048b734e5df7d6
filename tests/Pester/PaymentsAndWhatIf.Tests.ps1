BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $market = New-AuctionInstance -Bid @(
        @{ Buyer = 'A'; Item = 'X'; Bid = 10; Value = 10 }
        @{ Buyer = 'A'; Item = 'Y'; Bid = 9; Value = 9 }
        @{ Buyer = 'B'; Item = 'X'; Bid = 2; Value = 2 }
        @{ Buyer = 'B'; Item = 'Y'; Bid = 3; Value = 3 }
    ) -Buyer @{ Buyer = 'A'; Budget = 10 }, @{ Buyer = 'B' } -Item @{ Item = 'X'; Reserve = 0 }, @{ Item = 'Y'; Reserve = 0 }
    $outcome = $market | Invoke-Clearing -Payment Vcg
}

Describe '-Increment' {
    It 'takes <Form>' -ForEach @(
        @{ Form = 'one amount'; Increment = 0.5; Price = 2.5 }
        @{ Form = 'a scale'; Increment = @{ 0 = 1; 2 = 0.25; 2.5 = 5 }; Price = 2.25 }
        @{ Form = 'an ordered scale'; Increment = [ordered] @{ 5 = 2; 0 = 1 }; Price = 3 }
        @{ Form = 'text'; Increment = @{ '0' = '1.5' }; Price = 3.5 }
    ) {
        ($market | Invoke-Clearing -Mechanism Sequential -Payment SecondPrice -Increment $Increment).Trades[0].Price | Should -Be $Price
    }

    It 'refuses <Increment>' -ForEach @(
        @{ Increment = '1,5'; Message = '*not one number*' }
        @{ Increment = 1, 2; Message = '*not an amount*' }
        @{ Increment = @{ 0 = $null }; Message = '*not an amount*' }
        @{ Increment = @{ 10 = 1 }; Message = '*Start it at 0*' }
    ) {
        { $market | Invoke-Clearing -Payment SecondPrice -Increment $Increment } | Should -Throw $Message
    }
}

Describe 'Parameters that make no sense' {
    It 'refuses <Command>' -ForEach @(
        @{ Command = { $market | Invoke-Clearing -Mechanism PAB, GSFP -Payment Vcg } }
        @{ Command = { $market | Invoke-Clearing -Increment 1 } }
        @{ Command = { Invoke-AuctionExperiment -ItemCount 10 -Payment Vcg -ErrorAction Stop } }
        @{ Command = { $outcome | Get-AuctionBidResult -TimeLimitSeconds 5 } }
        @{ Command = { $outcome | Test-AuctionOutcome -TimeLimitSeconds 5 } }
        @{ Command = { $outcome | Measure-AuctionIncentive -Seed 5 } }
        @{ Command = { $outcome | Measure-AuctionIncentive -Shading 85 } }
    ) {
        $Command | Should -Throw -ErrorId 'InvalidOption,*'
    }
}

Describe 'What if' {
    It 'shows what would have won' {
        $outcome | Get-AuctionBidResult -Buyer B -Item X -Detailed | Out-String -Width 80 | Should -Match 'B +X +2 Outbid +2 +5'
    }

    It 'shows the regret of a buyer' {
        $outcome | Measure-AuctionIncentive -Buyer a | Out-String -Width 80 | Should -Match 'A +8 +0.5 +14 +6'
    }

    It 'confirms an outcome' {
        $outcome | Test-AuctionOutcome -RequireProof | Should -BeTrue
    }

    It 'warns when time runs out in <Name>' -ForEach @(
        @{ Name = 'Invoke-Clearing'; Given = @{ Payment = 'Vcg' }; Warning = '*VCG prices are not proven*' }
        @{ Name = 'Get-AuctionBidResult'; Given = @{ Detailed = $true }; Warning = '*empty for 2 bids*' }
        @{ Name = 'Test-AuctionOutcome'; Given = @{ RequireProof = $true }; Warning = '*neither confirmed nor refuted*' }
        @{ Name = 'Measure-AuctionIncentive'; Given = @{}; Warning = '*2 of 2 buyers without a Regret*' }
    ) {
        $null = & $Name ($Name -eq 'Invoke-Clearing' ? $market : $outcome) @Given -TimeLimitSeconds 1e-9 -WarningVariable warnings 3> $null
        "$warnings" | Should -BeLike $Warning
    }
}

Describe 'Rows of different payments' {
    It 'stay apart after a trip through CSV' {
        $rows = $outcome, ($market | Invoke-Clearing) | Measure-AuctionOutcome | ConvertTo-Csv | ConvertFrom-Csv
        $rows | Measure-AuctionOutcome -Summary | ForEach-Object { "$($_.Payment) $($_.RevenueMean)" } | Should -Be 'FirstPrice 13', 'Vcg 2'
    }
}

Describe 'The lottery' {
    It 'ignores the order of the rows once a buyers table fixes the spellings' {
        $bids = @{ Buyer = 'ann'; Item = 'X'; Bid = 5 }, @{ Buyer = 'Bob'; Item = 'X'; Bid = 5 }, @{ Buyer = 'ANN'; Item = 'Y'; Bid = 1 }
        $draws = foreach ($rows in $bids, $bids[2..0]) {
            $tied = New-AuctionInstance -Bid $rows -Buyer @{ Buyer = 'Ann' }, @{ Buyer = 'Bob' } 3> $null
            "$(1..20 | ForEach-Object { ($tied | Invoke-Clearing -TieBreakSeed $_).Trades.Where({ $_.Item -eq 'X' }).Buyer })"
        }
        $draws[0] | Should -BeExactly $draws[1]
        $draws[0] | Should -Match 'Ann Bob|Bob Ann'
    }
}
