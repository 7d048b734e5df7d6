BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
}

Describe 'The research examples' {
    It 'Measure-BudgetEffect.ps1 compares two mechanisms at four budgets' {
        $comparisons = & "$PSScriptRoot/../../examples/Measure-BudgetEffect.ps1" -ItemCount 100 -MarketsPerRatio 2
        $comparisons.WelfareGainPercent -gt 0 | Should -HaveCount 8
    }

    It 'Measure-ShadingRegret.ps1 finds regret in truthful first-price bids under every mechanism' {
        $rows = & "$PSScriptRoot/../../examples/Measure-ShadingRegret.ps1" -ItemCount 20 -Seed 1 -Shading 0.5, 1
        $rows | Should -HaveCount 18
        $rows | Where-Object { $_.Payment -eq 'FirstPrice' -and $_.Shading -eq 1 -and $_.Regret -gt 0 } | Should -HaveCount 4
    }

    It 'Invoke-PaperStudy.ps1 writes the rows and the report' {
        $printed = & "$PSScriptRoot/../../examples/Invoke-PaperStudy.ps1" "$TestDrive/study" -Override @{ ItemCount = 40; BuyerRatio = 1; InterestMean = 5; MarginScale = 2; Seed = 1 }
        $printed | Out-String | Should -BeLike '*18 of 18 PAB runs are Optimal*'
        Import-Csv "$TestDrive/study/results.csv" | Should -HaveCount 54
        Get-Content "$TestDrive/study/report.html" -Raw | Should -Match '<svg'
    }
}
