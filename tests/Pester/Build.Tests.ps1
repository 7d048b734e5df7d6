BeforeAll {
    foreach ($part in 'Common', 'Test', 'Package') { . "$PSScriptRoot/../../build/$part.ps1" }
    . "$PSScriptRoot/Support/ChildShell.ps1"
}

Describe 'Sync-Folder' {
    BeforeEach {
        $place = New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid()))
        $source = New-Item "$place/source.txt" -Value 'new'
        $retired = "$place/retired"
    }

    It 'removes stale files and folders' {
        $null = New-Item "$place/bin/old/stale.dll" -Force
        Sync-Folder "$place/bin" @{ 'lib/kept.dll' = $source.FullName } $retired
        (Get-ChildItem "$place/bin" -Recurse).Name | Should -Be 'lib', 'kept.dll'
        $retired | Should -Not -Exist
    }

    It 'replaces a file without changing it under a process that has it open' {
        $old = New-Item "$place/bin/a.dll" -Value 'older' -Force
        $reader = [IO.StreamReader]::new($old.Open('Open', 'Read', 'Read, Delete'))
        try {
            Sync-Folder "$place/bin" @{ 'a.dll' = $source.FullName } $retired
            $reader.ReadToEnd() | Should -Be 'older'
            Get-Content $old | Should -Be 'new'
        }
        finally {
            $reader.Dispose()
        }
    }
}

Describe 'The test count' {
    It 'counts a stage that breaks as one failure, unless its tests already show it' {
        $tally = @{ Failed = 0 }
        Invoke-Stage 'Crash' $tally { throw 'crash' } 6> $null | Should -BeFalse
        $tally.Failed | Should -Be 1
        Invoke-Stage 'Tests' $tally { $tally.Failed += 2; throw 'exit code 1' } 6> $null | Should -BeFalse
        $tally.Failed | Should -Be 3
    }

    It 'counts a Pester file that cannot load' {
        $null = New-Item "$TestDrive/suite/Good.Tests.ps1" -Value "Describe 'a' { It 'b' { 1 | Should -Be 1 } }" -Force
        $null = New-Item "$TestDrive/suite/Broken.Tests.ps1" -Value "Describe 'a' {"
        $null = Invoke-ChildShell { & $args[0] $args[1] -SummaryPath $args[2] } "$PSScriptRoot/Support/Invoke-Tests.ps1", "$TestDrive/suite", "$TestDrive/counts.json"
        $counts = Get-Content "$TestDrive/counts.json" | ConvertFrom-Json
        $counts.Passed, $counts.Failed | Should -Be 1, 1
    }

    It 'finds a script that does not parse' {
        $Root = (New-Item "$TestDrive/tree/deep/Broken.ps1" -Value 'if (' -Force).Directory.Parent.FullName
        { Assert-ScriptsParse } | Should -Throw '*Broken.ps1(1)*'
    }
}

Describe 'Packaging' {
    It 'refuses a platform that has no native solver, and lists those that do' {
        { New-Package 'win-arm64' } | Should -Throw '*win-arm64*linux-x64*'
    }

    It 'gives the module and the library one version' {
        $version = (Import-PowerShellDataFile "$Root/SmartAuction.psd1").ModuleVersion
        (Select-Xml -LiteralPath "$Root/Directory.Build.props" -XPath '//Version').Node.InnerText | Should -Be $version
    }

    It 'has a notice for every bundled .NET library' {
        $notices = Get-Content "$Root/THIRD-PARTY-NOTICES.md" -Raw
        $packages = (Get-Content "$Artifacts/obj/SmartAuction.Core/project.assets.json" -Raw | ConvertFrom-Json -AsHashtable).targets.Values.GetEnumerator() |
            ForEach-Object { $_.GetEnumerator() } | Where-Object { $_.Value.runtime } | ForEach-Object { $_.Key -replace '/.*' }
        $packages | Should -Contain 'CsvHelper'
        $packages | Where-Object { -not $notices.Contains("| $_ |") } | Should -BeNullOrEmpty
    }
}
