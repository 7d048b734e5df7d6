BeforeAll {
    . "$PSScriptRoot/Support/ChildShell.ps1"
    . "$PSScriptRoot/Support/Packages.ps1"
    $root = [IO.Path]::GetFullPath("$PSScriptRoot/../..")
    $manifest = Join-Path $root 'SmartAuction.psd1'
    $sale = Join-Path $root 'examples' 'estate-sale'
    Import-Module $manifest

    # PAB cannot prove this market optimal by prices alone, so it loads the native solver.
    $hardMarket = "$PSScriptRoot/../Fixtures/needs-native-solver.csv"
    $hardSurplus = (Import-AuctionInstance $hardMarket | Invoke-Clearing).Surplus

    function Copy-Module([string] $Name, [scriptblock] $Where = { $true }) {
        $files = @(Get-Item "$root/SmartAuction.ps?1") + (Get-ChildItem -LiteralPath "$root/bin" -File -Recurse | Where-Object $Where)
        foreach ($file in $files) {
            $target = Join-Path $TestDrive $Name ([IO.Path]::GetRelativePath($root, $file.FullName))
            $null = [IO.Directory]::CreateDirectory((Split-Path $target))
            $null = $file.CopyTo($target)
        }

        Join-Path $TestDrive $Name
    }
}

Describe 'Public types' {
    It 'work with -is, as typed parameters and as type arguments' {
        function Get-Trade([SmartAuction.Clearing.AuctionOutcome] $Outcome) { $Outcome.Trades }
        $outcome = Import-AuctionInstance $sale | Invoke-Clearing -Mechanism GSFP
        $outcome.Instance -is [SmartAuction.Markets.AuctionInstance] | Should -BeTrue
        $outcome.Status | Should -Be ([SmartAuction.Clearing.ClearingStatus]::Heuristic)
        ([Collections.Generic.List[SmartAuction.Clearing.Trade]] (Get-Trade $outcome)).Count | Should -Be $outcome.TradeCount
        { Get-Trade 'text' } | Should -Throw -ErrorId 'ParameterArgumentTransformationError,Get-Trade'
    }

    It 'work with using namespace and in classes, once the module is imported' {
        $script = Join-Path $TestDrive 'using.ps1'
        Set-Content $script @"
using namespace SmartAuction.Clearing
class Holder { [AuctionOutcome] `$Outcome }
`$holder = [Holder] @{ Outcome = [ClearingHouse]::Clear((New-AuctionInstance -ItemCount 20 -Seed 1), [Mechanism]::GSFP) }
`$holder.Outcome -is [AuctionOutcome]
"@
        & $script | Should -BeTrue
    }
}

Describe 'Importing' {
    It 'loads Core and nothing else' {
        Invoke-ChildShell {
            Import-Module $args[0]
            [Runtime.Loader.AssemblyLoadContext]::All.Where{ $_.Name -eq 'SmartAuction' }.Assemblies.GetName().Name
        } $manifest | Should -Be 'SmartAuction.Core'
    }

    It 'works again with -Force and after Remove-Module, with objects made before' {
        Invoke-ChildShell {
            Import-Module $args[0]
            $market = Import-AuctionInstance $args[1]
            Import-Module $args[0] -Force
            ($market | Invoke-Clearing).Status
            Remove-Module SmartAuction
            @(Get-Module -All -Name SmartAuction*).Count + @(Get-Command -ListImported -Name *-Auction*, Invoke-Clearing*).Count
            Import-Module $args[0]
            $market | Invoke-AuctionClearing | Out-String -Stream -Width 80 | Select-String '^PAB +Optimal' -Quiet
        } $manifest, $sale | Should -Be 'Optimal', '0', 'True'
    }

    It 'says how to build an unbuilt checkout' {
        $copy = Copy-Module 'unbuilt' { $false }
        Invoke-ChildShell { try { Import-Module "$args/SmartAuction.psd1" } catch { "$_" } } $copy | Should -BeLike '*not built yet*./build.ps1*'
    }

    $hasNoSuchCode = $env:AheadOfTime -eq 'false' -or [Environment]::Version.Major -lt 10
    It 'uses the code compiled ahead of time for <_>' -Skip:$hasNoSuchCode -ForEach @(
        'SmartAuction.Core', 'CsvHelper', 'Google.OrTools', 'Google.Protobuf'
    ) {
        # Preparing a method makes the JIT compile it only if the runtime has no code for it.
        $context = [Runtime.Loader.AssemblyLoadContext]::GetLoadContext([SmartAuction.Markets.AuctionInstance].Assembly)
        $types = $context.LoadFromAssemblyName($_).GetExportedTypes().Where{ -not $_.IsGenericType -and -not $_.IsSubclassOf([delegate]) }
        $methods = $types.GetMethods('Public, Instance, DeclaredOnly').Where{ -not $_.IsVirtual -and -not $_.IsGenericMethod }.MethodHandle
        $before = [Runtime.JitInfo]::GetCompiledMethodCount($true)
        foreach ($method in $methods) { [Runtime.CompilerServices.RuntimeHelpers]::PrepareMethod($method) }
        [Runtime.JitInfo]::GetCompiledMethodCount($true) - $before | Should -BeLessThan ($methods.Count / 4)
    }
}

Describe 'Beside older copies of its libraries' {
    It 'works when they are loaded <_> it' -ForEach 'before', 'after' {
        $older = (Join-Path (Get-DownloadedPackage 'CsvHelper') 'lib/net5.0/CsvHelper.dll'),
            (Join-Path (Get-DownloadedPackage 'Google.Protobuf') 'lib/net5.0/Google.Protobuf.dll')
        Invoke-ChildShell {
            param([string] $When, [string] $Manifest, [string] $Market)
            if ($When -eq 'before') { Add-Type -LiteralPath $args }
            Import-Module $Manifest
            (Import-AuctionInstance $Market | Invoke-Clearing).Surplus
            if ($When -eq 'after') { Add-Type -LiteralPath $args }
            [CsvHelper.CsvReader], [Google.Protobuf.ByteString] | ForEach-Object { $_.Assembly.GetName().Version.ToString(2) }
            [Runtime.Loader.AssemblyLoadContext]::All.Where{ $_.Name -eq 'SmartAuction' }.Assemblies.GetName().Name -eq 'CsvHelper'
        } (@($_, $manifest, $hardMarket) + $older) | Should -Be "$hardSurplus", '27.0', '3.19', 'CsvHelper'
    }
}

Describe 'Other runspaces and processes' {
    It 'clears in Start-Job' {
        $job = Start-Job { Import-Module $using:manifest; (Import-AuctionInstance $using:hardMarket | Invoke-Clearing).Surplus }
        $job | Receive-Job -Wait -AutoRemoveJob -ErrorAction Stop | Should -Be $hardSurplus
    }

    It 'is first imported by several runspaces of ForEach-Object -Parallel at once' {
        Invoke-ChildShell {
            $manifest, $market = $args
            1..4 | ForEach-Object -ThrottleLimit 4 -Parallel {
                Import-Module $using:manifest
                $outcome = Import-AuctionInstance $using:market | Invoke-Clearing
                "$($outcome -is [SmartAuction.Clearing.AuctionOutcome]) $($outcome.Surplus)"
            }
        } $manifest, $hardMarket | Should -Be (@("True $hardSurplus") * 4)
    }
}

Describe 'A copy of the module' {
    It 'clears and gives help from a read-only folder with spaces and accents, and writes nothing there' {
        $copy = Copy-Module 'Ventes aux enchères (été)'
        $entries = @(Get-Item -LiteralPath $copy) + (Get-ChildItem -LiteralPath $copy -Recurse)
        $entries | ForEach-Object { $_.Attributes = $_.Attributes -bor 'ReadOnly' }
        try {
            Invoke-ChildShell {
                Import-Module "$($args[0])/SmartAuction.psd1"
                (Import-AuctionInstance $args[1] | Invoke-Clearing).Surplus
                (Get-Help Invoke-Clearing).Synopsis
            } $copy, $hardMarket | Should -Be "$hardSurplus", (Get-Help Invoke-Clearing).Synopsis
            # Root may write anywhere, so the rights alone prove little.
            (Get-ChildItem -LiteralPath $copy -Recurse -Force).Count | Should -Be ($entries.Count - 1)
        }
        finally {
            $entries | ForEach-Object { $_.Attributes = $_.Attributes -band -bnot [IO.FileAttributes]::ReadOnly }
        }
    }

    It 'still clears with GSFP and ParallelFP without <Missing>, and PAB names the cause and the cure' -ForEach @(
        @{ Missing = 'the native solver'; Pattern = '^google-ortools-native\.' }
        @{ Missing = 'a library that the solver needs'; Pattern = '^(lib)?ortools\.' }
    ) {
        $copy = Copy-Module $Missing { $_.Name -notmatch $Pattern }
        $lines = Invoke-ChildShell {
            Import-Module "$($args[0])/SmartAuction.psd1"
            $outcomes = Import-AuctionInstance $args[1] |
                Invoke-Clearing -Mechanism PAB, GSFP, PAB, ParallelFP -ErrorAction SilentlyContinue -ErrorVariable faults
            "$($outcomes.Mechanism)"
            $faults | ForEach-Object { "$($_.FullyQualifiedErrorId) $_" -replace '\s+', ' ' }
        } $copy, $hardMarket
        $lines.Count | Should -Be 3
        $lines[0] | Should -Be 'GSFP ParallelFP'
        $lines[1, 2] | Should -Match '^SolverUnavailable,.*ortools'
        $lines[1, 2] | Should -Match 'GSFP'
    }
}
