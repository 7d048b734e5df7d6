BeforeDiscovery {
    . "$PSScriptRoot/../../build/Help/HelpPage.ps1"
    $root = "$PSScriptRoot/../.."
    $module = Import-Module "$root/SmartAuction.psd1" -PassThru
    $cmdlets = $module.ExportedCmdlets.Keys | ForEach-Object { @{ Name = $_ } }
    $examples = foreach ($name in $module.ExportedCmdlets.Keys) {
        (Get-Help $name -Full).examples.example | Where-Object code | ForEach-Object { @{ Name = $name; Title = $_.title; Code = $_.code } }
    }
    $pages = foreach ($page in Get-Item "$root/README*.md", "$root/docs/about_*.md") {
        @{ Page = $page.Name; Code = @((Read-Section $page.FullName).Blocks | Where-Object Language -EQ 'powershell' | ForEach-Object Text) }
    }
}

BeforeAll {
    . "$PSScriptRoot/../../build/Help/HelpPage.ps1"
    . "$PSScriptRoot/Support/Examples.ps1"
    $root = "$PSScriptRoot/../.."
    $module = Import-Module "$root/SmartAuction.psd1" -PassThru
}

Describe 'Help for <Name>' -ForEach $cmdlets {
    BeforeAll {
        $help = Get-Help $Name -Full
        $parameters = (Get-Command $Name).Parameters.Values | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters)
    }

    It 'has a synopsis, a description, an example and an output type' {
        $help.details.description.Text | Should -Match '\w.*\.$'
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.examples.example.code | Should -Not -BeNullOrEmpty
        $help.examples.example | Where-Object { -not $_.code } | Should -BeNullOrEmpty
        $help.returnValues.returnValue.type.name | Should -Not -BeNullOrEmpty
    }

    It 'describes every parameter' {
        $described = $help.parameters.parameter | Where-Object { $_.description.Text -match '\w' }
        $parameters.Name | Where-Object { $_ -notin $described.name } | Should -BeNullOrEmpty
    }

    It 'describes no parameter that does not exist' {
        $page = Read-CmdletPage "$root/docs/cmdlets/$Name.md"
        $page.Name | Should -BeExactly $Name
        $page.Parameters.Keys | Where-Object { $_ -cnotin $parameters.Name } | Should -BeNullOrEmpty
    }
}

Describe 'Help' {
    It 'has a page for each cmdlet in the manifest, and no other' {
        $declared = (Import-PowerShellDataFile "$root/SmartAuction.psd1").CmdletsToExport | Sort-Object
        (Get-ChildItem "$root/docs/cmdlets").BaseName | Sort-Object | Should -Be $declared
        $module.ExportedCmdlets.Keys | Sort-Object | Should -Be $declared
    }

    It 'takes positions, defaults and pipeline input from the cmdlet' {
        $instance = Get-Help Invoke-Clearing -Parameter Instance
        $instance.position, $instance.required, $instance.pipelineInput | Should -Be '0', 'true', 'true (ByValue)'
        (Get-Help Invoke-Clearing -Parameter TimeLimitSeconds).defaultValue | Should -Be '60'
        (Get-Help Invoke-Clearing).syntax | Out-String -Width 500 | Should -BeLike '*{PAB | GSFP | ParallelFP | Sequential}*'
    }

    It 'has about_SmartAuction, within 80 columns' {
        $lines = (Get-Help about_SmartAuction | Select-Object -First 1 | Out-String -Width 500) -split '\r?\n'
        $lines | Should -Contain 'RUNNING A SALE'
        $lines | Where-Object Length -GT 80 | Should -BeNullOrEmpty
    }
}

Describe 'Examples' {
    It '<Name>, <Title>' -ForEach $examples {
        { Invoke-Example $Code -Under $TestDrive } | Should -Not -Throw
    }

    It 'every PowerShell block of <Page>, in order' -ForEach $pages {
        Invoke-Example $Code -Under $TestDrive | Should -Not -BeNullOrEmpty
    }

    It 'would notice an error that does not stop the script' {
        { Invoke-Example 'Write-Error broken; 1' -Under $TestDrive } | Should -Throw 'broken*'
    }
}

Describe 'Tab completion' {
    It 'completes <Line>' -ForEach @(
        @{ Line = 'Invoke-Clearing -Mechanism '; Choices = 'GSFP', 'PAB', 'ParallelFP', 'Sequential' }
        @{ Line = 'Invoke-Clearing -Mechanism PAB, G'; Choices = 'GSFP' }
        @{ Line = 'Invoke-AuctionExperiment -Mechanism '; Choices = 'GSFP', 'PAB', 'ParallelFP', 'Sequential' }
        @{ Line = 'Compare-AuctionOutcome -Baseline '; Choices = 'GSFP', 'PAB', 'ParallelFP', 'Sequential' }
        @{ Line = 'Compare-AuctionOutcome -GroupBy Bud'; Choices = 'BudgetRatio' }
        @{ Line = 'Measure-AuctionOutcome -Summary -GroupBy Bud'; Choices = 'BudgetRatio' }
        @{ Line = 'Get-AuctionSettlement -By '; Choices = 'Buyer', 'Seller' }
        @{ Line = 'Import-AuctionInstance -OnDuplicate '; Choices = 'Error', 'Highest', 'Last', 'Latest' }
        @{ Line = 'New-AuctionInstance -OnDuplicate '; Choices = 'Error', 'Highest', 'Last', 'Latest' }
        @{ Line = 'Import-AuctionInstance -Layout M'; Choices = 'Matrix' }
        @{ Line = 'Invoke-Clearing | Select-Object Surp'; Choices = 'Surplus' }
    ) {
        (TabExpansion2 $Line).CompletionMatches.CompletionText | Sort-Object | Should -Be $Choices
    }
}
