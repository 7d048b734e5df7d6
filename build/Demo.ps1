function Show-Demo {
    Invoke-ScriptInNewShell (Join-Path $Root 'examples' 'Compare-Mechanisms.ps1')
}
