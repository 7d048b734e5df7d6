BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $rows = ConvertFrom-Csv @'
Market,Mechanism,Welfare,Revenue,RuntimeSeconds,Region
b,GSFP,330,90,4,North
a,ParallelFP,100,50,1,North
c,GSFP,10,10,1,South
a,GSFP,150,60,1,North
c,ParallelFP,0,10,1,South
b,ParallelFP,300,100,1,North
d,GSFP,70,70,1,South
'@
}

Describe 'Compare-AuctionOutcome' {
    It 'gives the figures worked out by hand' {
        $north = $rows | Where-Object Region -EQ North | Compare-AuctionOutcome
        "$($north.Mechanism) $($north.Baseline) $($north.Count)" | Should -Be 'GSFP ParallelFP 2'
        $north.WelfareGainPercent | Should -Be 30
        $north.WelfarePooledGainPercent | Should -Be 20
        $north.RevenueGainPercent | Should -Be 5
        $north.RevenueWinPercent | Should -Be 50
        $north.RuntimeRatioMedian | Should -Be 2.5
        [Math]::Round($north.RuntimeRatioGeometricMean, 9) | Should -Be 2
        # Gains of 50 and 10 have a standard error of 20, and t for one degree of freedom is 12.706.
        [Math]::Round($north.WelfareGainPercentHigh, 1) | Should -Be 284.1
        $north.SellerSurplusGainPercent | Should -BeNullOrEmpty
    }

    It 'counts and reports unpaired rows and zero baselines' {
        $south = ($rows | Compare-AuctionOutcome -GroupBy Region -WarningVariable warnings -WarningAction SilentlyContinue)[1]
        $south.PSObject.Properties.Name[0..1] | Should -Be 'Region', 'Mechanism'
        $south.Region, $south.Count, $south.UnpairedCount, $south.WelfareZeroBaselineCount | Should -Be 'South', 1, 1, 1
        $south.WelfareGainPercent | Should -BeNullOrEmpty
        $warnings | Should -HaveCount 2
    }

    It 'gives the same from outcomes as from their rows in a file' {
        $outcomes = New-AuctionInstance -ItemCount 60 -BudgetRatio 0.1, 0.7 -Seed (1..3) | Invoke-Clearing -Mechanism ParallelFP, GSFP, PAB
        $outcomes | Measure-AuctionOutcome | Sort-Object Revenue | Export-Csv TestDrive:/rows.csv
        $direct = $outcomes | Compare-AuctionOutcome -Baseline PAB -GroupBy BudgetRatio
        $direct | Should -HaveCount 4
        $direct.WelfareGainPercent | ForEach-Object { $_ | Should -BeLessOrEqual 0 }
        Import-Csv TestDrive:/rows.csv | Compare-AuctionOutcome -Baseline PAB -GroupBy BudgetRatio | ConvertTo-Csv | Should -Be ($direct | ConvertTo-Csv)
    }

    It 'refuses repeated rows, a missing baseline and a lone mechanism' {
        { $rows + $rows[0] | Compare-AuctionOutcome -ErrorAction Stop } | Should -Throw -ErrorId 'DuplicateMetricRow,*'
        { $rows | Compare-AuctionOutcome -Baseline PAB -ErrorAction Stop } | Should -Throw -ErrorId 'NothingToCompare,*'
        { $rows[1] | Compare-AuctionOutcome -ErrorAction Stop } | Should -Throw -ErrorId 'NothingToCompare,*'
    }
}
