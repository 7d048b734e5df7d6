# Writes the XML that Get-Help reads. Words come from a cmdlet's page; syntax, types and defaults from the cmdlet itself.

$Namespaces = @{
    ''      = 'http://msh'
    maml    = 'http://schemas.microsoft.com/maml/2004/10'
    command = 'http://schemas.microsoft.com/maml/dev/command/2004/10'
    dev     = 'http://schemas.microsoft.com/maml/dev/2004/10'
}

# A page need not describe these, as they mean the same everywhere.
$StandardDescriptions = @{
    WhatIf  = 'Shows what would be done, or the error that would prevent it, and changes nothing.'
    Confirm = 'Asks before doing it.'
}

# Content is text, elements, or any nesting of lists of them.
function New-Element([string] $Name, [object[]] $Content, [hashtable] $Attributes = @{}) {
    $prefix, $localName = $Name.Contains(':') ? $Name.Split(':') : ('', $Name)
    $element = [Xml.Linq.XElement]::new([Xml.Linq.XName]::Get($localName, $Namespaces[$prefix]))
    foreach ($key in $Attributes.Keys) { $element.SetAttributeValue($key, $Attributes[$key]) }
    foreach ($part in $Content | ForEach-Object { $_ }) {
        if ($null -ne $part) { $element.Add($part -is [Xml.Linq.XElement] ? [Xml.Linq.XElement] $part : [Xml.Linq.XText]::new("$part")) }
    }

    $element
}

function New-Prose([string] $Name, [string[]] $Paragraphs) {
    New-Element $Name @(foreach ($text in $Paragraphs) { New-Element 'maml:para' $text })
}

function New-TypeElement([string] $Name) {
    New-Element 'dev:type' (New-Element 'maml:name' $Name)
}

function New-Maml([object[]] $Commands) {
    $top = New-Element 'helpItems' $Commands @{ schema = 'maml' }
    foreach ($prefix in 'maml', 'command', 'dev') { $top.SetAttributeValue([Xml.Linq.XNamespace]::Xmlns + $prefix, $Namespaces[$prefix]) }
    $top
}

function New-CommandHelp([Management.Automation.CmdletInfo] $Command, [object] $Page) {
    $defaults = [Activator]::CreateInstance($Command.ImplementingType)
    $common = [Management.Automation.Cmdlet]::CommonParameters
    $parameters = $Command.ParameterSets.Parameters | Where-Object Name -NotIn $common
    $number = 0
    New-Element 'command:command' @(
        New-Element 'command:details' @(
            New-Element 'command:name' $Command.Name
            New-Element 'command:verb' $Command.Verb
            New-Element 'command:noun' $Command.Noun
            New-Prose 'maml:description' $Page.Synopsis
        )
        New-Prose 'maml:description' $Page.Description
        New-Element 'command:syntax' @(foreach ($set in $Command.ParameterSets) {
                New-Element 'command:syntaxItem' @(
                    New-Element 'maml:name' $Command.Name
                    $set.Parameters | Where-Object Name -NotIn $common | Sort-Object { [uint] ($_.Position -lt 0 ? [int]::MaxValue : $_.Position) } -Stable |
                        ForEach-Object { New-ParameterHelp $_ $Page $defaults -InSyntax }
                )
            })
        New-Element 'command:parameters' @($parameters | Group-Object Name | ForEach-Object { New-ParameterHelp $_.Group[0] $Page $defaults })
        New-Element 'command:inputTypes' @($parameters | Where-Object ValueFromPipeline |
                ForEach-Object { $_.ParameterType.FullName -replace '\[\]$' } | Select-Object -Unique |
                ForEach-Object { New-Element 'command:inputType' (New-TypeElement $_) })
        New-Element 'command:returnValues' @($Command.OutputType | ForEach-Object { New-Element 'command:returnValue' (New-TypeElement $_.Name) })
        if ($Page.Notes) { New-Element 'maml:alertSet' (New-Prose 'maml:alert' $Page.Notes) }
        New-Element 'command:examples' @(foreach ($example in $Page.Examples) {
                New-Element 'command:example' @(
                    New-Element 'maml:title' "Example $((++$number)): $($example.Title)"
                    New-Element 'dev:code' $example.Code
                    New-Prose 'dev:remarks' (@($example.Remarks) + '')
                )
            })
        New-Element 'command:relatedLinks' (New-Element 'maml:navigationLink' (New-Element 'maml:linkText' 'about_SmartAuction'))
    )
}

function New-ParameterHelp([Management.Automation.CommandParameterInfo] $Parameter, [object] $Page, [object] $Defaults, [switch] $InSyntax) {
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $single = $type.GetElementType() ?? $type
    $choices = $single.IsEnum ? [enum]::GetNames($single) : ($Parameter.Attributes | Where-Object { $_ -is [ValidateSet] }).ValidValues
    $piping = @(if ($Parameter.ValueFromPipeline) { 'ByValue' }; if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' })
    $default = [string]::Join(', ', [string[]] @($Defaults.($Parameter.Name)))
    New-Element 'command:parameter' @(
        New-Element 'maml:name' $Parameter.Name
        New-Prose 'maml:description' ($Page.Parameters[$Parameter.Name] ?? $StandardDescriptions[$Parameter.Name])
        if ($InSyntax -and $choices) {
            New-Element 'command:parameterValueGroup' @($choices | ForEach-Object { New-Element 'command:parameterValue' $_ @{ required = 'false' } })
        }
        elseif ($type -ne [switch]) {
            New-Element 'command:parameterValue' $type.Name @{ required = 'true' }
        }
        New-TypeElement $type.Name
        New-Element 'dev:defaultValue' ($Parameter.IsMandatory ? '' : $default)
    ) @{
        required      = "$($Parameter.IsMandatory)".ToLowerInvariant()
        globbing      = $Parameter.Attributes.Where({ $_ -is [SupportsWildcards] }) ? 'true' : 'false'
        pipelineInput = $piping ? "true ($($piping -join ', '))" : 'false'
        position      = $Parameter.Position -lt 0 ? 'named' : "$($Parameter.Position)"
        aliases       = $Parameter.Aliases ? $Parameter.Aliases -join ', ' : 'none'
    }
}
