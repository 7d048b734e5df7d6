BeforeDiscovery {
    $folder = "$PSScriptRoot/../../../shared/files/cases"
    $cases = (Test-Path "$folder/expected.csv") ? (Import-Csv "$folder/expected.csv" | ForEach-Object { @{ Case = $_; Folder = $folder } }) : @()
}

BeforeAll { Import-Module "$PSScriptRoot/../../SmartAuction.psd1" }

Describe 'The reference sheets that are easily misread' {
    if (-not $cases) {
        It 'are not here' { Set-ItResult -Skipped -Because 'there is no shared folder beside the checkout' }
        return
    }

    It '<Case.File> <Case.Options> gives the right trades or says why not' -ForEach $cases {
        $import = [scriptblock]::Create("param([string] `$Path) Import-AuctionInstance `$Path $($Case.Options) -ErrorAction Continue")
        $market, $messages = @(& $import "$Folder/$($Case.File)" 2>&1 3>&1).Where({ $_ -is [SmartAuction.Markets.AuctionInstance] }, 'Split')
        $trades = ($market | Invoke-Clearing).Trades | ForEach-Object { "$($_.Item)>$($_.Buyer)@$([double] $_.Price)" } | Sort-Object
        $sold = -not $market ? '' : $trades ? $trades -join ' ' : '(none)'

        # A message always has the path, which must not count as naming anything.
        $said = "$messages".Replace((Convert-Path "$Folder/$($Case.File)"), '')
        $isRight = -not $Case.Trades -or $sold -eq $Case.Trades
        $isNamed = $said.Contains($Case.MessageNames)
        ($Case.Rule -eq 'or' ? $isRight -or $isNamed : $isRight -and $isNamed) | Should -BeTrue -Because "it sold '$sold' and said '$said'"
    }
}
