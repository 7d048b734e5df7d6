BeforeAll {
    . "$PSScriptRoot/Support/ChildShell.ps1"
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $examples = Convert-Path "$PSScriptRoot/../../examples"
    $results = Join-Path $TestDrive 'sale results'
    $printed = & "$examples/Invoke-Sale.ps1" -OutputFolder $results | Out-String
}

Describe 'examples/Invoke-Sale.ps1' {
    It 'prints the proof, the accounts and the reasons' {
        $printed | Should -Match '(?s)prove the surplus optimal.*Invoices.*Bidder 1.*Payouts.*Hillside Estate.*Bidder 1, Persian rug: The bid of 980.00'
    }

    It 'leaves a workbook, a report and a record that verifies' {
        (Get-ChildItem $results).Name | Sort-Object | Should -Be 'accounts.xlsx', 'outcome.json', 'report.html'
        Import-AuctionOutcome "$results/outcome.json" | Test-AuctionOutcome | Should -BeTrue
    }

    It 'keeps the results of an earlier run' {
        { & "$examples/Invoke-Sale.ps1" -OutputFolder $results } | Should -Throw -ErrorId 'FileExists,*'
    }
}

Describe 'examples/Complete-Sale.ps1' {
    It 'takes a form through second prices and a default to statements' {
        $folder = Join-Path $TestDrive 'spring'
        & "$examples/Complete-Sale.ps1" -OutputFolder $folder | Out-String | Should -Match 'DefaultedBuyer +102'

        # 101 keeps lot 3 at 1,100 + 50 and lot 2 at 45. That leaves no room for lot 1, which goes to 105 at its reserve.
        $final = Import-AuctionOutcome "$folder/outcome.json"
        $final | Test-AuctionOutcome | Should -BeTrue
        $final.Trades | Where-Object ItemId -EQ 1 | ForEach-Object { $_.Buyer, $_.Price } | Should -Be '105', 400
        $row = Import-Csv "$folder/statements/index.csv" | Where-Object Id -EQ 101
        $row.Email | Should -Be 'bidder-a@example.org'
        "$folder/statements/$($row.File)" | Should -FileContentMatch '1,374\.25'
    }
}

Describe 'docs/running-a-sale.md' {
    It 'runs from top to bottom' {
        . "$PSScriptRoot/../../build/Help/HelpPage.ps1"
        . "$PSScriptRoot/Support/Examples.ps1"
        $blocks = (Read-Section "$PSScriptRoot/../../docs/running-a-sale.md").Blocks | Where-Object Language -EQ 'powershell'
        Invoke-Example ($blocks.Text -notmatch 'Invoke-Pester') -Under $TestDrive | Out-String | Should -Match 'DefaultedBuyer'
    }
}

Describe 'examples/ScheduledClearing.Tests.ps1' {
    It 'passes the sample and its saved sale, and stops a sale that was cleared the wrong way' {
        Import-AuctionInstance "$examples/estate-sale" | Invoke-Clearing -Mechanism GSFP | Export-AuctionOutcome "$TestDrive/wrong.json"

        # Pester cannot run inside Pester, so the guard gets a shell of its own.
        $counts = Invoke-ChildShell -ArgumentList (Get-Module Pester).Path, $examples, "$results/outcome.json", "$TestDrive/wrong.json" -Script {
            param([string] $Pester, [string] $Examples, [string] $Right, [string] $Wrong)
            Import-Module ([IO.Path]::ChangeExtension($Pester, 'psd1'))
            foreach ($data in @{}, @{ OutcomePath = $Right }, @{ OutcomePath = $Wrong }) {
                $run = Invoke-Pester -Container (New-PesterContainer -Path "$Examples/ScheduledClearing.Tests.ps1" -Data $data) -PassThru -Output None
                "$($run.PassedCount) passed, $($run.FailedCount) failed"
            }
        }

        $counts | Should -Be '8 passed, 0 failed', '8 passed, 0 failed', '6 passed, 2 failed'
    }
}
