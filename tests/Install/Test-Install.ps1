<#
.SYNOPSIS
Installs SmartAuction in three ways, each in an empty home folder outside the checkout, and clears a market with PAB.
.DESCRIPTION
It needs git and the NuGet feed, takes some minutes, and is not part of build.ps1 Test. The clone is of the last commit.
.PARAMETER UseExistingPackages
Tests what is in artifacts/packages instead of packaging first.
#>
param([switch] $UseExistingPackages)

$ErrorActionPreference = 'Stop'
if ($IsWindows) { throw 'Windows does not take its module folder from the environment, so this would install into the real profile. Run it on Linux or macOS.' }

. "$PSScriptRoot/../Pester/Support/ChildShell.ps1"
$root = [IO.Path]::GetFullPath("$PSScriptRoot/../..")
$packages = Join-Path $root 'artifacts' 'packages'
$version = (Import-PowerShellDataFile -LiteralPath "$root/SmartAuction.psd1").ModuleVersion
if (-not $UseExistingPackages) { & "$root/build.ps1" Package }

$scratch = [IO.Directory]::CreateTempSubdirectory('smartauction-install-').FullName

# This market needs the native solver, so clearing it shows that the right one is found.
$market = (Copy-Item -LiteralPath "$root/tests/Fixtures/needs-native-solver.csv" -Destination $scratch -PassThru).FullName

function Invoke-AtHome([string] $Name, [scriptblock] $Script, [string[]] $ArgumentList) {
    $folder = [IO.Directory]::CreateDirectory((Join-Path $scratch $Name)).FullName
    # No build server may outlive the folder.
    $environment = @{ HOME = $folder; DOTNET_CLI_HOME = $folder; MSBUILDDISABLENODEREUSE = '1'; UseSharedCompilation = 'false' }
    foreach ($inherited in 'PSModulePath', 'NUGET_PACKAGES', 'XDG_CACHE_HOME', 'XDG_CONFIG_HOME', 'XDG_DATA_HOME') { $environment[$inherited] = $null }
    Invoke-ChildShell "`$PSNativeCommandUseErrorActionPreference = `$true; & { $Script } @args" $ArgumentList $folder $environment -TimeoutSeconds 1200
}

function Assert-Result([string] $Name, [string[]] $Lines, [string[]] $Patterns) {
    foreach ($pattern in $Patterns) {
        if (-not ($Lines -like $pattern)) { throw "${Name}: no line is like '$pattern' in:`n$($Lines -join "`n")" }
    }

    Write-Host "${Name}: $($Lines[0])"
}

# Nothing is imported by hand: the first command must find the module by itself.
function Assert-ModuleWorks([string] $Name) {
    $lines = Invoke-AtHome $Name {
        $outcome = Import-AuctionInstance $args[0] | Invoke-Clearing
        "$($outcome.Status): surplus $($outcome.Surplus)"
        "Verified: $($outcome | Test-AuctionOutcome)"
        "Native: $([Diagnostics.Process]::GetCurrentProcess().Modules.FileName -like '*google-ortools-native*')"
        (Get-Help Invoke-Clearing).Synopsis
        (Get-Help about_SmartAuction) -split '\r?\n'
        "Sample: $((Import-AuctionInstance "$((Get-Module SmartAuction).ModuleBase)/examples/estate-sale").Name)"
    } $market
    $native = $IsLinux ? "Native: $scratch/$Name/*" : 'Native: *'
    Assert-Result $Name $lines 'Optimal: *', 'Verified: True', $native, 'Decides who wins*', 'RUNNING A SALE', 'Sample: estate-sale'
}

try {
    $null = Invoke-AtHome 'gallery-package' {
        Register-PSResourceRepository -Name Local -Uri $args[0] -Trusted
        Install-PSResource -Name SmartAuction -Repository Local
    } $packages
    Assert-ModuleWorks 'gallery-package'

    $null = Invoke-AtHome 'git-clone' {
        git clone --quiet $args[0] clone
        dotnet tool exec PowerShell@7.6.10 -y '--' ./clone/build.ps1 Install
        Remove-Item clone -Recurse -Force
    } ([uri]::new($root).AbsoluteUri)
    Assert-ModuleWorks 'git-clone'

    $lines = Invoke-AtHome 'core-package' {
        $packages, $version, $program, $market = $args
        $null = dotnet nuget add source $packages --name Local
        $null = dotnet new console --output app
        $null = dotnet add app package SmartAuction.Core --version $version
        Copy-Item -LiteralPath $program -Destination app
        dotnet run --project app '--' $market
        (Get-ChildItem .nuget/packages/smartauction.core -Recurse -File).Name
    } $packages, $version, "$root/examples/csharp/Program.cs", $market
    Assert-Result 'core-package' $lines 'Optimal: *', 'SmartAuction.Core.xml'
    Write-Host 'All three installs cleared the market with PAB.'
}
finally {
    Remove-Item -LiteralPath $scratch -Recurse -Force -ProgressAction SilentlyContinue
}
