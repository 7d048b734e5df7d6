BeforeAll {
    $module = Import-Module "$PSScriptRoot/../../SmartAuction.psd1" -PassThru
    $market = New-AuctionInstance -ItemCount 10 -Seed 1
    $outcome = $market | Invoke-Clearing -Mechanism GSFP
    $rows = @{ Buyer = 'a'; Item = 'x'; Bid = 1 }

    function Get-Flattened([object] $Value) {
        [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($Value))
    }

    function Get-Completion([string] $Line) { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText }
}

Describe 'Every cmdlet' {
    It 'has <Attribute> on each parameter that takes <Kind>' -ForEach @(
        @{ Kind = 'one enum value'; Attribute = '[StrictNames]'; Takes = { $Type.IsEnum -and -not $IsList } }
        @{ Kind = 'enum values'; Attribute = '[StrictNames(List = true)]'; Takes = { $Type.IsEnum -and $IsList } }
        @{ Kind = 'numbers'; Attribute = '[StrictNumbers]'; Takes = { $Type -in [int], [long], [double], [decimal] } }
        @{ Kind = 'markets'; Attribute = '[MarketOrOutcome(typeof(AuctionInstance))]'; Takes = { $Type.Name -eq 'AuctionInstance' } }
        @{ Kind = 'outcomes'; Attribute = '[MarketOrOutcome(typeof(AuctionOutcome))]'; Takes = { $Type.Name -eq 'AuctionOutcome' } }
        @{ Kind = 'a culture'; Attribute = '[ArgumentCompleter(typeof(CultureCompleter))]'; Takes = { $Type -eq [cultureinfo] } }
        @{ Kind = 'columns'; Attribute = '[ArgumentCompleter(typeof(ColumnCompleter))]'; Takes = { $parameter.Name -eq 'Column' } }
    ) {
        $checked = foreach ($command in $module.ExportedCmdlets.Values) {
            foreach ($parameter in $command.ImplementingType.GetProperties().Where{ $_.IsDefined([Parameter], $true) }) {
                $IsList = $parameter.PropertyType.IsArray
                $Type = $parameter.PropertyType.GetElementType() ?? $parameter.PropertyType
                $Type = [Nullable]::GetUnderlyingType($Type) ?? $Type
                if (& $Takes) {
                    $written = $parameter.GetCustomAttributes($true) | ForEach-Object {
                        $argument = $_.Expected ?? $_.Type
                        $arguments = $argument ? "(typeof($($argument.Name)))" : $_.List ? '(List = true)' : ''
                        "[$($_.GetType().Name -replace 'Attribute$')$arguments]"
                    }
                    @{ Name = "$command -$($parameter.Name)"; HasIt = $Attribute -in $written }
                }
            }
        }
        $checked | Should -Not -BeNullOrEmpty
        $checked.Where{ -not $_.HasIt }.Name | Should -BeNullOrEmpty
    }
}

Describe 'Names joined by commas' {
    It 'are a list where one is taken' {
        ($market | Invoke-Clearing -Mechanism 'GSFP,PAB').Mechanism | Should -Be GSFP, PAB
        ($market | Invoke-Clearing -Mechanism 'ParallelFP, GSFP', PAB).Mechanism | Should -Be ParallelFP, GSFP, PAB
    }

    It 'are refused where one name is taken' {
        { $market | Invoke-Clearing -TieBreak 'Index,Earliest' } | Should -Throw '*2 values. Give only one*'
        { $rows | New-AuctionInstance -OnDuplicate Highest, Last } | Should -Throw '*2 values. Give only one*'
    }
}

Describe 'A number that -Culture would read otherwise' {
    It 'is refused with both readings: <_>' -ForEach "-DefaultBudget '1.500'", '-DefaultReserve 1.500' {
        { Invoke-Expression "`$rows | New-AuctionInstance $_ -Culture de-DE" } | Should -Throw '*Write 1500 or 1.5.' -ErrorId 'InvalidOption,*'
    }

    It 'is refused for a file and for a whole number too' {
        { Import-AuctionInstance "$PSScriptRoot/../../examples/estate-sale" -Culture de-DE -DefaultCap '2.000' } |
            Should -Throw '*Write 2000 or 2.'
    }

    It 'leaves <Given> under <Culture> as <Read>' -ForEach @(
        @{ Given = '1.500'; Culture = 'en-US'; Read = 1.5 }
        @{ Given = '1.5'; Culture = 'de-DE'; Read = 1.5 }
        @{ Given = '1500'; Culture = 'de-DE'; Read = 1500 }
        @{ Given = 1.125; Culture = 'de-DE'; Read = 1.125 }
    ) {
        ($rows | New-AuctionInstance -DefaultBudget $Given -Culture $Culture).Buyers[0].Budget | Should -Be $Read
    }
}

Describe 'Something else in place of a market or an outcome' {
    It 'gets advice: <Code>' -ForEach @(
        @{ Code = { Invoke-Clearing bids.csv }; Advice = "Import-AuctionInstance 'bids.csv'" }
        @{ Code = { Get-Item $PSScriptRoot | Invoke-Clearing }; Advice = 'is a path*Import-AuctionInstance' }
        @{ Code = { 'sale.json' | Test-AuctionOutcome }; Advice = "Import-AuctionOutcome 'sale.json'" }
        @{ Code = { 'rows.csv' | Measure-AuctionOutcome }; Advice = 'Import-Csv' }
        @{ Code = { Get-AuctionSettlement $outcome, sale.json }; Advice = 'Import-AuctionOutcome' }
        @{ Code = { Get-Flattened $market | Invoke-Clearing }; Advice = 'from a job*Export-AuctionInstance' }
        @{ Code = { Test-AuctionOutcome (Get-Flattened $outcome) }; Advice = 'from a job*Export-AuctionOutcome' }
        @{ Code = { Get-Flattened $outcome | Export-AuctionReport TestDrive:/r.html }; Advice = 'from a job*Export-AuctionOutcome' }
    ) {
        $ErrorActionPreference = 'Stop'
        $Code | Should -Throw "*$Advice*"
    }

    It 'takes the bare name of a folder for a path' {
        Push-Location "$PSScriptRoot/../../examples"
        try { { Invoke-Clearing estate-sale } | Should -Throw "*Import-AuctionInstance 'estate-sale'*" } finally { Pop-Location }
    }

    It 'does not stop the rest of a pipeline' {
        $outcomes = 'bids.csv', $market | Invoke-Clearing -Mechanism GSFP -ErrorAction SilentlyContinue
        $outcomes.Instance | Should -Be $market
    }
}

Describe 'Setting a property in the shell' {
    It 'does not change an outcome, through its options or through those that made it' {
        $options = [SmartAuction.Clearing.ClearingOptions] @{ CommissionRate = 0.1 }
        $sale = [SmartAuction.Clearing.ClearingHouse]::Clear($market, 'GSFP', $options)
        $options.CommissionRate = 0.2
        $sale.Options.CommissionRate = 0.5
        $sale.Options.CommissionRate | Should -Be 0.1
        $sale | Test-AuctionOutcome | Should -BeTrue
    }

    It "changes a copy of an outcome's options, which can be used again" {
        $options = $outcome.Options
        $options.CommissionRate = 0.2
        [SmartAuction.Clearing.ClearingHouse]::Clear($market, 'GSFP', $options).Options.CommissionRate | Should -Be 0.2
    }

    It 'does not change a market, and the help says what does' {
        $market.Parameters.Seed = 7
        $market.Buyers[0].Budget = 123456
        $market.Parameters.Seed | Should -Be 1
        $market.Buyers[0].Budget | Should -Not -Be 123456
        foreach ($topic in 'Import-AuctionInstance', 'New-AuctionInstance') {
            (Get-Help $topic).Description.Text -join ' ' | Should -BeLike '*changes only a copy*Edit-AuctionInstance*'
        }
    }
}

Describe 'Tab' {
    It 'completes -Culture' {
        Get-Completion 'New-AuctionInstance -Culture de-' | Should -Contain 'de-DE'
    }

    It 'completes the keys of -Column' {
        Get-Completion 'Import-AuctionInstance bids.csv -Column Bu' | Should -Be "@{ Buyer = '' }", "@{ Budget = '' }"
    }

    It 'completes -Sheet from a workbook in the current location' {
        Push-Location $TestDrive
        try {
            $market | Export-AuctionInstance sale.xlsx
            Get-Completion 'Import-AuctionInstance sale.xlsx -Sheet b' | Sort-Object | Should -Be "'Bids'", "'Buyers'"
            Get-Completion 'Import-AuctionInstance -LiteralPath sale.xlsx -Sheet i' | Should -Be "'Items'"
            Get-Completion 'Import-AuctionInstance none.xlsx -Sheet b' | Should -BeNullOrEmpty
        }
        finally {
            Pop-Location
        }
    }
}
