BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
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
        'a.csv', 'b.csv', '[a].csv', '[final] bids.csv' | ForEach-Object { Set-Content -LiteralPath $_ 'Buyer,Item,Bid' }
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
