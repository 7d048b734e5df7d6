# Gives everything that a script may rely on, one fact a line: cmdlets, parameters and the properties of output.
$module = Import-Module "$PSScriptRoot/../../../SmartAuction.psd1" -PassThru
$common = @([Management.Automation.Cmdlet]::CommonParameters)

function Format-Parameter([Management.Automation.CommandParameterInfo] $Parameter) {
    $type = $Parameter.ParameterType
    $single = $type.GetElementType() ?? [Nullable]::GetUnderlyingType($type) ?? $type
    $choices = $single.IsEnum ? [enum]::GetNames($single) : ($Parameter.Attributes | Where-Object { $_ -is [ValidateSet] }).ValidValues
    @(
        "-$($Parameter.Name) [$type]"
        if ($Parameter.IsMandatory) { 'mandatory' }
        if ($Parameter.Position -ge 0) { "position $($Parameter.Position)" }
        if ($Parameter.ValueFromPipeline) { 'piped' }
        if ($Parameter.ValueFromPipelineByPropertyName) { 'piped by name' }
        if ($Parameter.Aliases) { "alias $($Parameter.Aliases -join '|')" }
        if ($choices) { "one of $($choices -join '|')" }
    ) -join ', '
}

$lines = [Collections.Generic.SortedSet[string]]::new([StringComparer]::Ordinal)
$null = & {
    foreach ($alias in $module.ExportedAliases.Values) { "$($alias.Name) is $($alias.Definition)" }
    foreach ($command in $module.ExportedCmdlets.Values) {
        foreach ($set in $command.ParameterSets) {
            $label = $command.ParameterSets.Count -gt 1 ? " ($($set.Name)$($set.IsDefault ? ', default' : ''))" : ''
            $set.Parameters | Where-Object Name -NotIn $common | ForEach-Object { "$command$label $(Format-Parameter $_)" }
        }

        foreach ($output in $command.OutputType) {
            "$command gives $($output.Name)"
            if ($output.Type -and $output.Name -like 'SmartAuction.*') {
                $output.Type.GetProperties() | ForEach-Object { "$($output.Name) has $($_.Name) [$($_.PropertyType)]" }
            }
        }
    }

    # These rows are put together at run time, so samples show their properties.
    $outcomes = New-AuctionInstance -ItemCount 20 -Seed 1, 2 | Invoke-Clearing -Mechanism ParallelFP, GSFP
    foreach ($row in @($outcomes | Measure-AuctionOutcome -Summary) + @($outcomes | Compare-AuctionOutcome)) {
        $row.PSObject.Properties | ForEach-Object { "$($row.PSTypeNames[0]) has $($_.Name)" }
    }
} | ForEach-Object { $lines.Add($_) }
$lines
