# Writes the cmdlets' help and about_SmartAuction from the pages under docs. The module must be built.
param([Parameter(Mandatory)][string] $Folder)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/HelpPage.ps1"
. "$PSScriptRoot/Maml.ps1"
$root = Split-Path (Split-Path $PSScriptRoot)

function Format-Wrapped([string] $Line) {
    $indent = '    '
    foreach ($piece in [regex]::Matches($Line, '\S(.{0,72}\S)?(?=\s|$)|\S+')) {
        $indent + $piece.Value
        if ($Line.StartsWith('- ')) { $indent = '      ' }
    }
}

function Format-AboutTopic([object[]] $Sections) {
    'TOPIC', "    $($Sections[0].Title)", ''
    foreach ($section in $Sections) {
        $section.Level -eq 1 ? 'SHORT DESCRIPTION' : $section.Title.ToUpperInvariant()
        foreach ($block in $section.Blocks) {
            foreach ($line in $block.Text -split '\n') { $null -eq $block.Language ? (Format-Wrapped $line) : "      $line".TrimEnd() }
            ''
        }
    }
}

$module = Import-Module (Join-Path $root 'SmartAuction.psd1') -PassThru
$commands = foreach ($command in $module.ExportedCmdlets.Values) {
    $page = Join-Path $root 'docs' 'cmdlets' "$($command.Name).md"
    if ([IO.File]::Exists($page)) { New-CommandHelp $command (Read-CmdletPage $page) }
    else { Write-Warning "$($command.Name) has no help, because $page is missing." }
}

$null = [IO.Directory]::CreateDirectory($Folder)
$about = Format-AboutTopic (Read-Section (Join-Path $root 'docs' 'about_SmartAuction.md'))
[IO.File]::WriteAllLines((Join-Path $Folder 'about_SmartAuction.help.txt'), [string[]] $about)
(New-Maml $commands).Save((Join-Path $Folder 'SmartAuction.Module.dll-Help.xml'))
