<#
.SYNOPSIS
Splits a study over several machines with PowerShell remoting over SSH, and gives all its metric rows.
.DESCRIPTION
Each machine needs SmartAuction installed, and the powershell subsystem in its sshd_config. Each keeps its
own results file, so after a failure the same command, with the hosts in the same order, does only what is missing.
.PARAMETER HostName
The machines, as ssh knows them: one shard each. Users, ports and keys come from your SSH configuration.
.PARAMETER Study
Parameters for Invoke-AuctionExperiment. Give Seed or PaperGrid.
.PARAMETER RemoteFolder
Where each machine keeps its results file, relative to the home folder there.
.EXAMPLE
./Invoke-StudyOverSsh.ps1 node1, node2 -Study @{ ItemCount = 500, 5000; Seed = 1..20 } | Export-Csv results.csv
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)][string[]] $HostName,
    [hashtable] $Study = @{ PaperGrid = $true },
    [string] $RemoteFolder = 'smartauction-study'
)

$ErrorActionPreference = 'Stop'
$runShard = {
    param([hashtable] $Study, [string] $Folder, [int] $Index, [int] $Count)

    $ErrorActionPreference = 'Stop'
    $null = New-Item -ItemType Directory -Path $Folder -Force
    Invoke-AuctionExperiment @Study -ShardIndex $Index -ShardCount $Count -Path (Join-Path $Folder "shard-$Index-of-$Count.csv")
}

$sessions = [Collections.Generic.List[Management.Automation.Runspaces.PSSession]]::new()
try {
    foreach ($name in $HostName) { $sessions.Add((New-PSSession -HostName $name)) }
    $jobs = foreach ($index in 0..($sessions.Count - 1)) {
        Invoke-Command -Session $sessions[$index] -ScriptBlock $runShard -ArgumentList $Study, $RemoteFolder, $index, $sessions.Count -AsJob
    }

    # Remoting adds PSComputerName, which is worth keeping beside the runtimes, and three columns that are not.
    $jobs | Receive-Job -Wait -AutoRemoveJob | Select-Object -ExcludeProperty RunspaceId, PSShowComputerName, PSSourceJobInstanceId
}
finally {
    $sessions | Remove-PSSession
}
