BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $outcomes = New-AuctionInstance -ItemCount 70 -Shading 1, 0.85 -Seed (1..3) | Invoke-Clearing -Mechanism ParallelFP, GSFP
    $rows = $outcomes | Measure-AuctionOutcome
}

Describe 'Measure-AuctionOutcome' {
    It 'gives one flat row for each outcome' {
        $rows | Should -HaveCount 12
        $rows[0] | Should -BeOfType ([SmartAuction.Experiments.MetricRow])
        ($rows[0] | ConvertTo-Csv -UseQuotes Never)[0] | Should -Be ('Market,Mechanism,Status,ItemCount,BuyerRatio,BudgetRatio,ReserveScale,MarginScale,' +
            'InterestMean,Shading,Seed,Welfare,SellerSurplus,BuyerUtility,Revenue,Commission,TradeCount,TradeRate,RuntimeSeconds,Payment,Increment,ArePaymentsProven')
        $rows.Revenue | Should -Be $outcomes.Revenue
    }

    It 'leaves welfare empty for a market without values' {
        $row = New-AuctionInstance -Bid @{ Buyer = 'A'; Item = 'Lamp'; Bid = 5 } | Invoke-Clearing -Mechanism GSFP | Measure-AuctionOutcome
        $row.Welfare | Should -BeNullOrEmpty
        $row.Revenue | Should -Be 5
        $summary = $rows + $row | Measure-AuctionOutcome -Summary -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -BeLike '*no Welfare or BuyerUtility*'
        $summary[1].WelfareMean | Should -Be ($rows | Measure-AuctionOutcome -Summary)[1].WelfareMean
    }

    It 'summarizes as Measure-Object does' {
        $summary = $outcomes | Measure-AuctionOutcome -Summary -GroupBy Shading
        $summary | ForEach-Object { "$($_.Shading) $($_.Mechanism) $($_.Count)" } | Should -Be '0.85 ParallelFP 3', '0.85 GSFP 3', '1 ParallelFP 3', '1 GSFP 3'
        $expected = $rows | Where-Object { $_.Shading -eq 1 -and $_.Mechanism -eq 'GSFP' } | Measure-Object Welfare -Average -StandardDeviation
        [Math]::Abs($summary[3].WelfareMean - $expected.Average) | Should -BeLessThan 1e-9
        [Math]::Abs($summary[3].WelfareStdDev - $expected.StandardDeviation) | Should -BeLessThan 1e-9
        $summary | Out-String -Width 80 | Should -Match '0[.,]85 +GSFP +3 '
    }

    It 'reads rows back from <Form>' -ForEach @(
        @{ Form = 'CSV'; Flatten = { $rows | ConvertTo-Csv | ConvertFrom-Csv } }
        @{ Form = 'a job'; Flatten = { Start-Job { $input } -InputObject $rows | Receive-Job -Wait -AutoRemoveJob | Write-Output } }
        @{ Form = 'hashtables'; Flatten = { $rows | ConvertTo-Json | ConvertFrom-Json -AsHashtable } }
        @{ Form = 'JSON'; Flatten = { $rows | ConvertTo-Json | ConvertFrom-Json } }
    ) {
        $columns = $rows[0].PSObject.Properties.Name
        $read = & $Flatten | Measure-AuctionOutcome
        $read[0].Shading | Should -BeOfType ([decimal])
        Compare-Object $rows $read -Property $columns | Should -BeNullOrEmpty
    }

    It 'reads the decimal commas that Export-Csv writes' {
        $saved = [cultureinfo]::CurrentCulture
        $comma = [cultureinfo]::InvariantCulture.Clone()
        $comma.NumberFormat.NumberDecimalSeparator = ','
        try {
            [cultureinfo]::CurrentCulture = $comma
            $text = $rows | ConvertTo-Csv
        }
        finally { [cultureinfo]::CurrentCulture = $saved }

        $text[-1] | Should -BeLike '*"0,85"*'
        $text | ConvertFrom-Csv | Measure-AuctionOutcome | ConvertTo-Csv | Should -Be ($rows | ConvertTo-Csv)
    }

    It 'carries a property added to an outcome, and groups by it' {
        $tagged = New-AuctionInstance -ItemCount 20 -Seed (1..3) | Invoke-Clearing -Mechanism GSFP |
            ForEach-Object { $_ | Add-Member Half ($_.Instance.Parameters.Seed -le 2 ? 'early' : 'late') -PassThru } |
            Measure-AuctionOutcome
        $tagged.Half | Should -Be 'early', 'early', 'late'
        $tagged | Measure-AuctionOutcome -GroupBy half | ForEach-Object { "$($_.Half) $($_.Count)" } | Should -Be 'early 2', 'late 1'
    }

    It 'reports a bad input and goes on' {
        $flattened = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($outcomes[0]))
        $read = 'text', $flattened, @{ Market = 'a'; Mechanism = 'PAB'; Revenue = 'lots' }, $rows[0] | Measure-AuctionOutcome -ErrorVariable faults -ErrorAction SilentlyContinue
        $read | Should -HaveCount 1
        $faults.FullyQualifiedErrorId -like 'InvalidMetricRow,*' | Should -HaveCount 3
        $faults[1].Exception.Message | Should -BeLike 'Input 2: *Run Measure-AuctionOutcome there*'
        $faults[2].Exception.Message | Should -BeLike "Input 3: Revenue is 'lots'*"
    }

    It 'warns of rows that were given twice' {
        $null = $rows | Measure-AuctionOutcome -Summary -WarningVariable warnings
        $warnings | Should -BeNullOrEmpty
        $null = $rows + $rows[0..1] | Measure-AuctionOutcome -Summary -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -BeLike '2 of the 14 rows repeat*'
    }

    It 'refuses to group by a column that no row has, or that the summary has itself' {
        { $rows | Measure-AuctionOutcome -GroupBy Shade -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidOption,*'
        { $rows | Select-Object *, Count | Measure-AuctionOutcome -GroupBy Count -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidOption,*'
    }
}
