# Runs code from the docs as a reader would: in a session of its own, from a folder that looks like the checkout.
# It throws on any error, terminating or not, and gives the output as it would be shown.
function Invoke-Example {
    [OutputType([string])]
    param(
        [Parameter(Mandatory)][string[]] $Code,
        [Parameter(Mandatory)][string] $Under
    )

    $root = [IO.Path]::GetFullPath("$PSScriptRoot/../../..")
    $manifest = Join-Path $root 'SmartAuction.psd1'
    $folder = [IO.Directory]::CreateDirectory((Join-Path $Under ([guid]::NewGuid()))).FullName
    Copy-Item -LiteralPath (Join-Path $root 'examples'), $manifest -Destination $folder -Recurse
    $built = [Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent("$root/bin/SmartAuction.Module.psd1")
    Set-Content -LiteralPath (Join-Path $folder 'SmartAuction.psm1') "Import-Module '$built'"

    $session = [powershell]::Create()
    try {
        $null = $session.AddCommand('Import-Module').AddArgument($manifest).AddStatement().
            AddCommand('Set-Location').AddParameter('LiteralPath', $folder).Invoke()
        foreach ($block in $Code) {
            $session.Commands.Clear()
            $session.AddScript($block).AddCommand('Out-String').AddParameter('Width', 80).Invoke()
            if ($session.Streams.Error.Count) { throw "$($session.Streams.Error[0])`nin: $block" }
        }
    }
    finally {
        $session.Dispose()
    }
}
