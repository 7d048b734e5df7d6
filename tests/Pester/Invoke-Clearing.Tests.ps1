BeforeAll {
    $manifest = (Resolve-Path "$PSScriptRoot/../../SmartAuction.psd1").Path
    Import-Module $manifest
    . "$PSScriptRoot/Support/ChildShell.ps1"
    $sale = Import-AuctionInstance "$PSScriptRoot/../../examples/estate-sale"
    $nativePath = "$PSScriptRoot/../Fixtures/needs-native-solver.csv"

    # Forty buyers who agree on what 200 lots are worth: a multiple knapsack that no search proves soon.
    $random = [Random]::new(1)
    $items = 1..200 | ForEach-Object { @{ Item = "Lot $_"; Reserve = $random.Next(100000, 900000) } }
    $amounts = $items | ForEach-Object { $_.Reserve + $random.Next(10000, 90000) }
    $buyers = 1..40 | ForEach-Object { @{ Buyer = "Bidder $_"; Budget = $random.Next(1200000, 2000000) } }
    $bids = foreach ($buyer in $buyers) { foreach ($lot in 0..199) { @{ Buyer = $buyer.Buyer; Item = $items[$lot].Item; Bid = $amounts[$lot] } } }
    $endless = New-AuctionInstance -Bid $bids -Item $items -Buyer $buyers
}

Describe 'Invoke-Clearing' {
    It 'gives one outcome per market and mechanism, in order' {
        $outcomes = New-AuctionInstance -ItemCount 50 -Seed 1, 2 | Invoke-Clearing -Mechanism ParallelFP, GSFP, PAB
        $outcomes.Mechanism -join ' ' | Should -Be 'ParallelFP GSFP PAB ParallelFP GSFP PAB'
        $outcomes.Status -join ' ' | Should -Be 'Heuristic Heuristic Optimal Heuristic Heuristic Optimal'
        $outcomes.Instance.Parameters.Seed -join ' ' | Should -Be '1 1 1 2 2 2'
    }

    It 'clears the example differently with each mechanism, and by default with PAB' {
        $parallel, $greedy = $sale | Invoke-AuctionClearing -Mechanism ParallelFP, GSFP
        $exact = $sale | Invoke-Clearing
        $greedy.Surplus | Should -BeGreaterThan $parallel.Surplus
        $exact.Surplus | Should -BeGreaterThan $greedy.Surplus
        $exact.Bound | Should -Be $exact.Surplus
        $exact.Gap | Should -Be 0
        $exact.ItemPrices | ForEach-Object Item | Should -Be ($sale.Items | ForEach-Object Item)
        $greedy.Bound | Should -BeNullOrEmpty
    }

    It 'clears a market with no possible trade to nothing' {
        $outcomes = New-AuctionInstance -Bid @{ Buyer = 'A'; Item = 'x'; Bid = 1; Reserve = 2 } | Invoke-Clearing -Mechanism PAB, GSFP, ParallelFP
        $outcomes.TradeCount | Should -Be 0, 0, 0
        $outcomes[0].Status | Should -Be Optimal
    }

    It 'warns when the time limit ends the search' {
        $outcome = $endless | Invoke-Clearing -TimeLimitSeconds 0.3 -WarningVariable warnings -WarningAction SilentlyContinue
        $outcome.Status | Should -Be Feasible
        $outcome | Test-AuctionOutcome | Should -BeTrue
        $warnings | Should -HaveCount 1
        "$warnings" | Should -BeLike "*$($outcome.Surplus)*$($outcome.Bound)*-TimeLimitSeconds*"
    }

    It 'tells what the solver did with -Verbose' {
        $lines = New-AuctionInstance -Seed 1 | Invoke-Clearing -Verbose 4>&1 | Where-Object { $_ -is [Management.Automation.VerboseRecord] }
        "$lines" | Should -BeLike '*GSFP*prices*Proved the surplus*'
    }

    It 'refuses <Name> <Value>' -ForEach @(
        @{ Name = 'CommissionRate'; Value = 5 }
        @{ Name = 'TimeLimitSeconds'; Value = -1 }
        @{ Name = 'ThreadCount'; Value = -2 }
        @{ Name = 'GapPercent'; Value = 101 }
        @{ Name = 'WorkLimit'; Value = -1 }
    ) {
        $option = @{ $Name = $Value }
        { $sale | Invoke-Clearing @option } | Should -Throw -ErrorId 'InvalidOption,*' -ExpectedMessage "$Name is $Value*"
    }

    It 'stops at a gap without a warning' {
        $outcome = $endless | Invoke-Clearing -GapPercent 3 -WarningVariable warnings
        $outcome.Status | Should -Be Feasible
        $outcome.GapPercent | Should -BeLessOrEqual 3
        $warnings | Should -BeNullOrEmpty
    }

    It 'repeats a result that the clock ended from its work, also after saving it' {
        $first = $endless | Invoke-Clearing -TimeLimitSeconds 0.5 -WarningVariable warnings 3> $null
        "$warnings" | Should -BeLike "*time limit*-WorkLimit $($first.WorkDone) repeats*"
        $first | Export-AuctionOutcome "$TestDrive/cut-off.json"
        $saved = Import-AuctionOutcome "$TestDrive/cut-off.json"
        $again = $saved.Instance | Invoke-Clearing -WorkLimit $saved.WorkDone -ThreadCount 1 -WarningVariable warnings 3> $null
        $again.Trades -join ';' | Should -BeExactly ($first.Trades -join ';')
        "$warnings" | Should -BeLike '*work limit*Raise -WorkLimit*'
        $again | Export-AuctionOutcome "$TestDrive/again.json"
        $loaded = Import-AuctionOutcome "$TestDrive/again.json"
        $loaded.Options.WorkLimit | Should -Be $first.WorkDone
        $loaded | Test-AuctionOutcome | Should -BeTrue
    }

    It 'gives the same allocation inside ForEach-Object -Parallel' {
        $market = New-AuctionInstance -MarginScale 1 -Seed 3
        $expected = ($market | Invoke-Clearing -ThreadCount 1).Trades -join ';'
        $results = 1, 2, 1, 2 | ForEach-Object -Parallel {
            Import-Module $using:manifest
            ($using:market | Invoke-Clearing -ThreadCount $_).Trades -join ';'
        }
        $results | Should -Be (, $expected * 4)
    }

    It 'shows progress, and stops on request with the session intact' {
        $session = [powershell]::Create()
        try {
            $null = $session.AddCommand('Import-Module').AddArgument($manifest).Invoke()
            $session.Commands.Clear()
            $null = $session.AddCommand('Invoke-Clearing').AddArgument($endless).AddParameter('TimeLimitSeconds', 0).BeginInvoke()
            $shown = $null
            while (-not $shown -and $session.InvocationStateInfo.State -eq 'Running') {
                Start-Sleep -Milliseconds 100
                $shown = $session.Streams.Progress.ReadAll().StatusDescription -match '^Best \d+, bound \d+, gap \d+'
            }
            $session.Stop()
            $shown | Should -Not -BeNullOrEmpty
            $session.InvocationStateInfo.State | Should -Be Stopped

            $session.Commands.Clear()
            $session.AddCommand('Invoke-Clearing').AddArgument($sale).Invoke().Status | Should -Be Optimal
        }
        finally {
            $session.Dispose()
        }
    }

    It 'lets the native solver print nothing' {
        $process = Start-ChildShell 'Import-Module $args[0]; (Import-AuctionInstance $args[1] | Invoke-Clearing).Status.ToString()' $manifest, $nativePath
        $process.StandardOutput.ReadToEnd().Trim() | Should -BeExactly 'Optimal'
        $process.StandardError.ReadToEnd() | Should -BeNullOrEmpty
        $process.Dispose()
    }
}
