BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $market = Import-AuctionInstance "$PSScriptRoot/../../examples/estate-sale"
    $outcome = $market | Invoke-Clearing
    $rows = New-AuctionInstance -ItemCount 20, 40 -BudgetRatio 0.1, 0.7 -Seed 1, 2 |
        Invoke-Clearing -Mechanism ParallelFP, GSFP, PAB | Measure-AuctionOutcome
}

Describe 'Export-AuctionReport' {
    BeforeEach { Push-Location (New-Item -ItemType Directory "$TestDrive/$(New-Guid)") }
    AfterEach { Pop-Location }

    It 'writes a sale report relative to the current location' {
        $file = $outcome | Export-AuctionReport sale.html -PassThru
        $file.DirectoryName | Should -Be $PWD.ProviderPath
        Get-Content $file -Raw | Should -Match '(?s)sale report.*prove the surplus optimal.*Persian rug'
    }

    It 'writes the same study report from rows and from their CSV file in another order' {
        $rows | Export-AuctionReport live.html
        $rows | Sort-Object Revenue | ConvertTo-Csv | ConvertFrom-Csv | Export-AuctionReport saved.html
        Get-Content live.html -Raw | Should -Match 'GSFP welfare loss against PAB'
        (Get-FileHash saved.html).Hash | Should -Be (Get-FileHash live.html).Hash
    }

    It 'writes nothing with -WhatIf' {
        $outcome | Export-AuctionReport sale.html -WhatIf
        $rows | Export-AuctionReport study.html -WhatIf
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }

    It 'needs -Force to overwrite' {
        Set-Content sale.html 'kept'
        { $outcome | Export-AuctionReport sale.html -ErrorAction Stop } | Should -Throw -ErrorId 'FileExists,*'
        Get-Content sale.html | Should -Be 'kept'
        $outcome | Export-AuctionReport sale.html -Force
        Get-Content sale.html -First 1 | Should -Be '<!DOCTYPE html>'
    }

    It 'never lets one outcome replace another' {
        $market | Invoke-Clearing -Mechanism GSFP, PAB | Export-AuctionReport sale.html -Force -ErrorVariable faults -ErrorAction SilentlyContinue -WarningAction SilentlyContinue
        $faults.FullyQualifiedErrorId | Should -BeLike 'PathReused,*'
        Get-Content sale.html -Raw | Should -Match 'surplus down \(GSFP\)'
    }

    It 'names a file for each outcome or group of rows with a script block' {
        $market | Invoke-Clearing -Mechanism GSFP, PAB | Export-AuctionReport -Path { "$($_.Mechanism).html" }
        $rows | Export-AuctionReport -Path { "items-$($_.ItemCount).html" }
        (Get-ChildItem).Name | Sort-Object | Should -Be 'GSFP.html', 'items-20.html', 'items-40.html', 'PAB.html'
    }

    It 'says how to get one report from several outcomes' {
        $outcome, $outcome | Export-AuctionReport both.html -ErrorAction SilentlyContinue -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -BeLike '*through Measure-AuctionOutcome first.'
    }

    It 'refuses <What> with <Id> and leaves no file' -ForEach @(
        @{ What = 'another extension'; Id = 'UnsupportedFormat'; Path = 'sale.pdf'; Source = { $outcome } }
        @{ What = 'a missing folder'; Id = 'PathNotFound'; Path = 'none/sale.html'; Source = { $outcome } }
        @{ What = 'no input'; Id = 'NothingToReport'; Path = 'study.html'; Source = { } }
        @{ What = 'a market'; Id = 'InvalidMetricRow'; Path = 'study.html'; Source = { $market } }
        @{ What = 'repeated rows'; Id = 'DuplicateMetricRow'; Path = 'study.html'; Source = { $rows + $rows } }
    ) {
        { & $Source | Export-AuctionReport $Path -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }
}
