# Fails unless the other files together hold exactly the rows of the first, runtimes aside.
param(
    [Parameter(Mandatory, Position = 0)][string] $Expected,
    [Parameter(Mandatory, ValueFromRemainingArguments)][string[]] $Actual
)

$ErrorActionPreference = 'Stop'

function Get-RowText([string[]] $Path) {
    Import-Csv -LiteralPath $Path | Select-Object -ExcludeProperty RuntimeSeconds, Study, PSComputerName | ForEach-Object { $_.PSObject.Properties.Value -join ',' }
}

$rows = Get-RowText $Expected
$difference = Compare-Object $rows (Get-RowText $Actual)
if ($difference) { throw "The rows differ:`n$($difference | Out-String -Width 200)" }
"$($rows.Count) rows agree."
