BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $outcomes = Import-AuctionInstance -LiteralPath "$PSScriptRoot/../../examples/estate-sale" | Invoke-Clearing -Mechanism PAB, GSFP -CommissionRate 0.05
}

Describe 'Export-AuctionOutcome' {
    It 'writes trades that Import-Csv reads' {
        $outcomes[0] | Export-AuctionOutcome TestDrive:/trades.csv
        (Import-Csv TestDrive:/trades.csv).Price.ForEach([decimal]) | Should -Be $outcomes[0].Trades.Price
    }

    It 'writes a workbook for each outcome' {
        ($outcomes | Export-AuctionOutcome -Path { "TestDrive:/$($_.Mechanism).xlsx" } -PassThru).Name | Should -Be 'PAB.xlsx', 'GSFP.xlsx'
    }

    It 'keeps the first of several outcomes piped to one path, and says so' {
        $outcomes | Export-AuctionOutcome TestDrive:/one.json -Force -ErrorAction SilentlyContinue -ErrorVariable faults
        $faults.FullyQualifiedErrorId | Should -BeLike 'PathReused,*'
        (Import-AuctionOutcome TestDrive:/one.json).Mechanism | Should -Be 'PAB'
    }

    It 'leaves a file alone without -Force, and with -WhatIf' {
        Set-Content TestDrive:/kept.csv 'old'
        { $outcomes[0] | Export-AuctionOutcome TestDrive:/kept.csv -ErrorAction Stop } | Should -Throw -ErrorId 'FileExists,*'
        $outcomes[0] | Export-AuctionOutcome TestDrive:/kept.csv -Force -WhatIf
        Get-Content TestDrive:/kept.csv | Should -Be 'old'
    }

    It 'refuses an unknown extension' {
        { $outcomes[0] | Export-AuctionOutcome TestDrive:/outcome -ErrorAction Stop } | Should -Throw -ErrorId 'UnsupportedFormat,*'
    }
}
