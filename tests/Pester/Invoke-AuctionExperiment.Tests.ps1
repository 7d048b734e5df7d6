BeforeAll {
    $manifest = "$PSScriptRoot/../../SmartAuction.psd1"
    Import-Module $manifest
    . "$PSScriptRoot/Support/ChildShell.ps1"
    $study = @{ ItemCount = 20, 60; Shading = 1, 0.85; Seed = 1..3 }

    function Get-RowText([object[]] $Row) {
        $Row | Measure-AuctionOutcome | Select-Object -ExcludeProperty RuntimeSeconds, Study | ConvertTo-Csv -NoHeader | Sort-Object
    }

    $expected = Get-RowText (New-AuctionInstance @study | Invoke-Clearing -Mechanism ParallelFP, GSFP, PAB)
}

Describe 'Invoke-AuctionExperiment' {
    BeforeEach { Push-Location (New-Item -ItemType Directory -Path (Join-Path $TestDrive ([guid]::NewGuid()))) }
    AfterEach { Pop-Location }

    It 'takes -TieBreak, but not beside a lottery' {
        $study = @{ ItemCount = 10; Seed = 1; Mechanism = 'GSFP'; TieBreak = 'Earliest' }
        Invoke-AuctionExperiment @study | Should -HaveCount 1
        { Invoke-AuctionExperiment @study -TieBreakSeed 1 -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidOption,*'
    }

    It 'gives and saves the rows that the pipeline gives' {
        Get-RowText (Invoke-AuctionExperiment @study -Path 'rows [1].csv') | Should -Be $expected
        Get-RowText (Import-Csv -LiteralPath 'rows [1].csv') | Should -Be $expected
    }

    It 'refuses a file while another process runs, and finishes it after that process is killed' {
        # The child stalls in its tenth row, so the kill always comes in mid-study.
        $child = Start-ChildShell -ArgumentList $manifest -Script {
            Import-Module $args[0]
            Invoke-AuctionExperiment -ItemCount 20, 60 -Shading 1, 0.85 -Seed (1..3) -Path rows.csv |
                Select-Object -Skip 9 | ForEach-Object { [Console]::WriteLine('stalled'); Start-Sleep 300 }
        }
        try {
            $child.StandardOutput.ReadLine() | Should -Be 'stalled'
            $before = Get-Content rows.csv
            $before | Should -HaveCount 11
            { Invoke-AuctionExperiment @study -Path rows.csv -ErrorAction Stop } | Should -Throw -ErrorId 'FileInUse,*'
        }
        finally {
            $child.Kill($true)
            $child.WaitForExit()
        }

        Add-Content rows.csv 'n20-t1-b0.3' -NoNewline
        Get-RowText (Invoke-AuctionExperiment @study -Path rows.csv) | Should -Be $expected
        Get-RowText (Import-Csv rows.csv) | Should -Be $expected
        Get-Content rows.csv -First 11 | Should -Be $before
        (Get-ChildItem -Force).Name | Should -Be 'rows.csv'
    }

    It 'shows the time left, and frees the file when it is stopped' {
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Path)
                Import-Module $Manifest
                Invoke-AuctionExperiment -ItemCount 2000 -Seed (1..100000) -Mechanism GSFP -Path $Path | Out-Null
            }).AddArgument($manifest).AddArgument((Join-Path $PWD rows.csv))
        try {
            $run = $shell.BeginInvoke()
            while (-not $run.IsCompleted -and -not ($shell.Streams.Progress.ReadAll().SecondsRemaining -gt 0)) { Start-Sleep -Milliseconds 50 }
            $shell.Stop()
            $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        }
        finally { $shell.Dispose() }

        (Get-ChildItem -Force).Name | Should -Be 'rows.csv'
        (Get-Content rows.csv -Raw)[-1] | Should -Be "`n"
    }

    It 'resumes with the seed that it drew' {
        $first = Invoke-AuctionExperiment -ItemCount 20, 30 -Mechanism GSFP -Path rows.csv | Select-Object -First 1
        (Invoke-AuctionExperiment -ItemCount 20, 30 -Mechanism GSFP -Path rows.csv).Seed | Should -Be $first.Seed, $first.Seed
    }

    It 'splits into shards whose files merge into a finished results file' {
        0..2 | ForEach-Object { Invoke-AuctionExperiment @study -ShardIndex $_ -ShardCount 3 -Path "shard-$_.csv" } | Out-Null
        Import-Csv (Get-Item shard-*.csv) | Export-Csv merged.csv
        $hash = (Get-FileHash merged.csv).Hash
        Get-RowText (Invoke-AuctionExperiment @study -Path merged.csv) | Should -Be $expected
        (Get-FileHash merged.csv).Hash | Should -Be $hash
    }

    It 'regenerates a market from its row alone' {
        Invoke-AuctionExperiment @study -Mechanism GSFP -Path rows.csv | Out-Null
        $row = (Import-Csv rows.csv)[0]
        $parameters = @{}
        'ItemCount', 'BuyerRatio', 'BudgetRatio', 'ReserveScale', 'MarginScale', 'InterestMean', 'Shading', 'Seed' | ForEach-Object { $parameters[$_] = $row.$_ }
        Get-RowText (New-AuctionInstance @parameters | Invoke-Clearing -Mechanism GSFP) | Should -Be (Get-RowText $row)
    }

    It 'replaces only the axes given beside -PaperGrid' {
        $rows = Invoke-AuctionExperiment -PaperGrid -ItemCount 5 -MarginScale 3 -Mechanism GSFP
        $rows | Should -HaveCount (2 * 3 * 3 * 2 * 2 * 10)
        $rows.MarginScale | Select-Object -Unique | Should -Be 3
    }

    It 'leaves the file of another study untouched' {
        Invoke-AuctionExperiment @study -Mechanism GSFP -Path rows.csv | Out-Null
        $hash = (Get-FileHash rows.csv).Hash
        { Invoke-AuctionExperiment @study -Path rows.csv -ErrorAction Stop } | Should -Throw -ErrorId 'DifferentStudy,*'
        (Get-FileHash rows.csv).Hash | Should -Be $hash
    }

    It 'refuses <Case> and writes nothing' -ForEach @(
        @{ Case = 'shards without a seed'; Id = 'InvalidOption'; Given = @{ ShardCount = 2 } }
        @{ Case = 'a shard past the last'; Id = 'InvalidOption'; Given = @{ ShardIndex = 2; ShardCount = 2; Seed = 1 } }
        @{ Case = 'a mistyped item count'; Id = 'LimitExceeded'; Given = @{ ItemCount = 500, 500000000 } }
        @{ Case = 'a fractional item count'; Id = 'ParameterArgumentTransformationError'; Given = @{ ItemCount = 2.5 } }
        @{ Case = 'a decimal comma'; Id = 'ParameterArgumentTransformationError'; Given = @{ BuyerRatio = '1,5' } }
        @{ Case = 'a missing folder'; Id = 'PathNotFound'; Given = @{ Path = 'nowhere/rows.csv' } }
        @{ Case = 'a workbook as the file'; Id = 'UnsupportedFormat'; Given = @{ Path = 'rows.xlsx' } }
        @{ Case = 'a folder as the file'; Id = 'FileExists'; Given = @{ Path = '.' } }
    ) {
        $Given.Path ??= 'rows.csv'
        { Invoke-AuctionExperiment @Given -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }

    It 'does not round a fractional -<_>' -ForEach 'ThreadCount', 'TieBreakSeed' {
        $given = @{ $_ = 1.5 }
        { Invoke-AuctionExperiment -ItemCount 20 @given } | Should -Throw -ErrorId 'ParameterArgumentTransformationError,*'
    }

    It 'does nothing under -WhatIf' {
        Invoke-AuctionExperiment -PaperGrid -Path rows.csv -WhatIf | Should -BeNullOrEmpty
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }
}
