BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $market = New-AuctionInstance -ItemCount 10 -Seed 1
    $outcome = $market | Invoke-Clearing -Mechanism GSFP
    $rows = $market | Invoke-Clearing -Mechanism GSFP, ParallelFP | Measure-AuctionOutcome

    function Get-Contents {
        Get-ChildItem -Force -Recurse | ForEach-Object { "$_ $($_.PSIsContainer ? '' : [IO.File]::ReadAllText($_.FullName))" }
    }
}

Describe 'Saving' {
    BeforeEach { Push-Location (New-Item -ItemType Directory "TestDrive:/$(New-Guid)").FullName }
    AfterEach { Pop-Location }

    It 'refuses <Code> with <Id> under -WhatIf as without it' -ForEach @(
        @{ Id = 'FileExists'; Code = { $market | Export-AuctionInstance old.json } }
        @{ Id = 'PathNotFound'; Code = { $market | Export-AuctionInstance no/folder } }
        @{ Id = 'FileError'; Code = { $market | Export-AuctionInstance "$('n' * 300).json" } }
        @{ Id = 'UnsupportedFormat'; Code = { $outcome | Export-AuctionOutcome sale.pdf } }
        @{ Id = 'DuplicateMetricRow'; Code = { $rows + $rows | Export-AuctionReport study.html } }
        @{ Id = 'PathNotFound'; Code = { Invoke-AuctionExperiment -ItemCount 10 -Seed 1 -Path no/rows.csv } }
        @{ Id = 'DifferentStudy'; Code = { Invoke-AuctionExperiment -ItemCount 10 -Seed 1 -Path old.csv } }
    ) {
        Set-Content old.json, old.csv 'old'
        $before = Get-Contents
        $ErrorActionPreference = 'Stop'
        $Code | Should -Throw -ErrorId "$Id,*"
        { Invoke-Expression "$Code -WhatIf" } | Should -Throw -ErrorId "$Id,*"
        { $WhatIfPreference = $true; & $Code } | Should -Throw -ErrorId "$Id,*"
        Get-Contents | Should -Be $before
    }

    It 'changes nothing under -WhatIf where the real run would succeed' {
        Set-Content old.json 'old'
        Set-Content cut.csv 'Mark' -NoNewline
        $before = Get-Contents
        'old.json', 'new.xlsx', 'folder', '.' | ForEach-Object { $market | Export-AuctionInstance $_ -Force -WhatIf -ErrorAction Stop }
        $outcome | Export-AuctionReport sale.html -WhatIf -ErrorAction Stop
        Invoke-AuctionExperiment -ItemCount 10 -Seed 1 -Path cut.csv -WhatIf -ErrorAction Stop
        Get-Contents | Should -Be $before
    }

    It 'ends the lines of <_> with LF alone' -ForEach 'm.json', 'm.lp', 'm.mps' {
        $text = Get-Content -Raw ($market | Export-AuctionInstance $_ -PassThru)
        $text | Should -Match "`n"
        $text | Should -Not -Match "`r"
    }

    Context 'on Windows' -Skip:(-not $IsWindows) {
        It 'says to close <File> when it is open' -ForEach @(@{ Path = 'm.xlsx'; File = 'm.xlsx' }, @{ Path = '.'; File = 'buyers.csv' }) {
            $market | Export-AuctionInstance $Path
            $before = Get-Contents
            $held = [IO.File]::Open("$PWD/$File", 'Open', 'ReadWrite', 'Read')
            try {
                { $market | Export-AuctionInstance $Path -Force -ErrorAction Stop } | Should -Throw "*$File is open*Close it*" -ErrorId 'FileInUse,*'
            }
            finally {
                $held.Dispose()
            }
            Get-Contents | Should -Be $before
        }

        It 'keeps the permissions of a file that it replaces' {
            $inherited = ($market | Export-AuctionInstance open.json -PassThru | Get-Acl).AccessToString
            $private = [Security.AccessControl.FileSecurity]::new()
            $private.SetSecurityDescriptorSddlForm("D:P(A;;FA;;;$([Security.Principal.WindowsIdentity]::GetCurrent().User))", 'Access')
            [IO.FileSystemAclExtensions]::Create([IO.FileInfo] "$PWD/m.json", 'CreateNew', 'Write', 'None', 1, 'None', $private).Dispose()
            $before = (Get-Acl m.json).AccessToString
            $before | Should -Not -Be $inherited
            $market | Export-AuctionInstance m.json -Force -ErrorAction Stop
            (Get-Acl m.json).AccessToString | Should -Be $before
        }

        It 'refuses <_>, which names a device' -ForEach 'aux.xlsx', 'con.csv', 'nul' {
            if ([IO.Path]::GetFullPath($_) -notlike '\\.\*') { Set-ItResult -Skipped -Because 'this Windows allows the name' }
            $path = $_
            $ErrorActionPreference = 'Stop'
            { $outcome | Export-AuctionOutcome $path } | Should -Throw '*for a device*' -ErrorId 'InvalidPath,*'
            { Import-AuctionInstance $path } | Should -Throw -ErrorId 'InvalidPath,*'
            { Invoke-AuctionExperiment -ItemCount 10 -Path $path } | Should -Throw -ErrorId 'InvalidPath,*'
        }

        It 'refuses a name that Windows does not allow' {
            { $market | Export-AuctionInstance 'lots?.json' -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidPath,*'
        }
    }
}
