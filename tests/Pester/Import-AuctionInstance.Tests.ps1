BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    . "$PSScriptRoot/Support/ChildShell.ps1"
    $sale = Convert-Path -LiteralPath "$PSScriptRoot/../../examples/estate-sale"
}

Describe 'Import-AuctionInstance' {
    BeforeEach { Push-Location (New-Item -ItemType Directory "TestDrive:/$(New-Guid)").FullName }
    AfterEach { Pop-Location }

    It 'reads a folder, and names the market after it' {
        $market = Import-AuctionInstance -LiteralPath $sale
        $market.Name, $market.ItemCount, $market.BuyerCount, $market.BidCount | Should -Be 'estate-sale', 9, 6, 22
    }

    It 'resolves paths as PowerShell does' {
        'a.csv', 'b.csv', '[a].csv', '[final] bids.csv' | ForEach-Object { Set-Content -LiteralPath $_ 'Buyer,Item,Bid', 'P,A,1' }
        (Import-AuctionInstance ./?.csv).Name | Should -Be 'a', 'b'
        (Import-AuctionInstance -LiteralPath '[a].csv').Name | Should -Be '[a]'
        (Import-AuctionInstance '[final] bids.csv').Name | Should -Be '[final] bids'
        (Get-Item -LiteralPath '[a].csv' | Import-AuctionInstance).Name | Should -Be '[a]'
        ('b.csv' | Import-AuctionInstance).Name | Should -Be 'b'
        (Import-AuctionInstance "TestDrive:/$(Split-Path $PWD -Leaf)/a.csv").Name | Should -Be 'a'
    }

    It 'gives an error for each bad path and goes on' {
        Set-Content bad.csv 'Buyer,Item,Bid', 'P,A,-1'
        Set-Content good.csv 'Buyer,Item,Bid', 'P,A,1'
        $markets = Import-AuctionInstance bad.csv, none.csv, *.xlsx, Env:PATH, NoDrive:/x, good.csv -ErrorAction SilentlyContinue -ErrorVariable faults
        $markets.Name | Should -Be 'good'
        $faults.FullyQualifiedErrorId -replace ',.*' | Should -Be 'InvalidAmount', 'PathNotFound', 'PathNotFound', 'InvalidPath', 'PathNotFound'
        $faults[0].Exception.Faults[0].Line | Should -Be 2
    }

    It 'passes its options on, and reports what it did' {
        [IO.File]::WriteAllBytes("$PWD/odd.txt", [Text.Encoding]::GetEncoding(1250).GetBytes("Who~Lot~Bid`nŁ~a~1,250`nŁ~a~`$2`nŁ~A~3 €"))
        $options = @{
            Column = @{ Buyer = 'Who' }; Delimiter = '~'; Encoding = 'windows-1250'; Culture = 'en-US'; OnDuplicate = 'Highest'; Name = 'odd one'
            CaseSensitive = $true; IgnoreCurrency = $true; DefaultBudget = 0.1 + 0.2; DefaultCap = '2'; DefaultReserve = 1
        }
        $streams = Import-AuctionInstance odd.txt @options -Verbose 3>&1 4>&1
        $market = $streams[-1]
        $market.Bids.Bid | Should -Be 1250, 3
        $market.Name, $market.Buyers[0].Buyer, $market.Buyers[0].Budget, $market.Buyers[0].Cap, $market.Items[0].Reserve | Should -Be 'odd one', 'Ł', 0.3d, 2, 1
        "$streams" | Should -BeLike "*windows-1250*Buyer is 'Who'*resolved 1 repeated bid*"
    }

    It 'names what it does not read, until that is dismissed' {
        Set-Content bids.csv 'P,A,5,2026-05-02,x', 'P,A,9,2026-05-01,y'
        Set-Content items.csv 'Item,Reserve', 'A,7'
        $options = @{ Header = 'Who', 'Item', 'Bid', 'Time', 'Round'; Column = @{ Buyer = 1 }; OnDuplicate = 'Latest'; WarningAction = 'SilentlyContinue' }
        (Import-AuctionInstance bids.csv @options -WarningVariable warnings).Bids.Bid | Should -Be 5
        "$warnings" | Should -BeLike "*not read: 'Round'*items.csv was not read*"
        $null = Import-AuctionInstance bids.csv @options -IgnoreColumn R* -IgnoreTable items.csv -WarningVariable warnings
        "$warnings" | Should -BeLike '-OnDuplicate Latest resolved*'
    }

    It 'gives an error with the name of a file that does not fit in memory, and goes on' {
        $file = [IO.File]::CreateText("$PWD/large.json")
        $file.Write('[')
        $rows = '{"buyer":"P","item":"A","bid":1},' * 100000
        1..25 | ForEach-Object { $file.Write($rows) }
        $file.Write(']')
        $file.Dispose()
        $script = {
            Import-Module $args[0]
            (Import-AuctionInstance large.json, $args[1] -ErrorAction SilentlyContinue -ErrorVariable faults).Name
            "$($faults.FullyQualifiedErrorId) $faults"
        }
        $module = "$PSScriptRoot/../../SmartAuction.psd1"
        $name, $fault = Invoke-ChildShell $script $module, $sale -Environment @{ DOTNET_GCHeapHardLimit = '0x8000000' }
        $name | Should -Be 'estate-sale'
        $fault | Should -BeLike 'OutOfMemory,*large.json does not fit*'
    }

    It 'reads a grid' {
        Set-Content grid.csv ',A,B', 'P,1,2'
        (Import-AuctionInstance grid.csv -Layout Matrix).Bids.Bid | Should -Be 1, 2
    }

    It 'reads what Export-Csv wrote under <_>' -ForEach 'de-DE', 'fr-FR', 'tr-TR' {
        $market = Import-AuctionInstance -LiteralPath $sale
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $_
            $market.Items | Export-Csv items.csv -UseCulture -Encoding unicode
            $market.Buyers | Export-Csv buyers.csv -IncludeTypeInformation
            $market.Bids | Export-Csv bids.csv
            $back = Import-AuctionInstance .
        }
        finally { [cultureinfo]::CurrentCulture = $before }
        $back.Items + $back.Buyers + $back.Bids | Should -Be ($market.Items + $market.Buyers + $market.Bids)
    }

    It 'refuses the option <Option> = <Value>' -ForEach @(
        @{ Option = 'DefaultBudget'; Value = -1; Id = 'InvalidOption,*' }
        @{ Option = 'Column'; Value = @{ Price = 'Bid' }; Id = 'InvalidOption,*' }
        @{ Option = 'Delimiter'; Value = '"'; Id = 'InvalidOption,*' }
        @{ Option = 'DefaultBudget'; Value = '1,5'; Id = 'ParameterArgumentTransformationError,*' }
        @{ Option = 'DefaultCap'; Value = 1.5; Id = 'ParameterArgumentTransformationError,*' }
        @{ Option = 'Encoding'; Value = 'no-such'; Id = 'ParameterArgumentTransformationError,*' }
    ) {
        $given = @{ $Option = $Value }
        { Import-AuctionInstance -LiteralPath $sale @given } | Should -Throw -ErrorId $Id
    }
}
