Describe 'The public surface' {
    It 'has the cmdlets, parameters and output properties that were pinned' {
        $pinned = Get-Content -LiteralPath "$PSScriptRoot/../Fixtures/module-surface.txt"
        $changes = Compare-Object $pinned (& "$PSScriptRoot/Support/Get-ModuleSurface.ps1") -CaseSensitive |
            ForEach-Object { ($_.SideIndicator -eq '=>' ? 'added: ' : 'removed: ') + $_.InputObject }
        $changes | Should -BeNullOrEmpty -Because 'a change that is meant is recorded with ./build.ps1 Pin'
    }
}
