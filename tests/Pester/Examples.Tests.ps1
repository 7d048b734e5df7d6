BeforeAll {
    $examples = [IO.Path]::GetFullPath("$PSScriptRoot/../../examples")
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $best = Import-AuctionInstance "$examples/estate-sale" | Invoke-Clearing
}

Describe 'The examples folder' {
    It 'Compare-Mechanisms.ps1 shows every mechanism and every trade within 80 columns' {
        $lines = (& "$examples/Compare-Mechanisms.ps1") -split '\r?\n' -replace '\e\[[\d;]*m'
        $lines -match '^(ParallelFP|GSFP|PAB) ' | Should -HaveCount 3
        $lines -match ' Bidder \d ' | Should -HaveCount $best.TradeCount
        $lines | Where-Object Length -GT 80 | Should -BeNullOrEmpty
    }

    It 'Measure-BudgetEffect.ps1 compares two mechanisms at four budget ratios' {
        $rows = & "$examples/Measure-BudgetEffect.ps1" -ItemCount 100 -MarketsPerRatio 2
        $rows | Should -HaveCount 8
        $rows.WelfareGainPercent | Should -BeGreaterThan 0
    }

    It 'csharp clears the sample sale with the library alone' -Skip:(-not (Get-Command dotnet -CommandType Application -ErrorAction Ignore)) {
        $lines = dotnet run --project "$examples/csharp" --configuration Release -- "$examples/estate-sale"
        $lines[0] | Should -BeLike "Optimal: surplus $($best.Surplus.ToString()),*"
        $lines | Should -HaveCount ($best.TradeCount + 1)
    }
}
