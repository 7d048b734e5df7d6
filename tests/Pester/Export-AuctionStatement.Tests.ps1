BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $outcome = New-AuctionInstance -Bid @(
        @{ Buyer = '../x'; Item = 'Desk'; Seller = 'CON'; Bid = 100 }
        @{ Buyer = '=1+1'; Item = 'Rug'; Seller = 'Barn'; Bid = 50 }
    ) | Invoke-Clearing -PremiumRate 0.1
}

Describe 'Export-AuctionStatement' {
    It 'writes a page for each party, and a guarded index' {
        $folder = $outcome | Export-AuctionStatement "$TestDrive/all" -PassThru
        $index = Import-Csv "$folder/index.csv"
        $index.Id | Should -Be '../x', "'=1+1", 'CON', 'Barn'
        $index.AmountDue | Should -Be '110.00', '55.00', '', ''
        (Get-ChildItem $folder -Force).Name | Sort-Object | Should -Be (@($index.File) + 'index.csv' | Sort-Object)
    }

    It 'writes only those who are named' {
        $outcome | Export-AuctionStatement "$TestDrive/one" -Seller barn
        (Get-ChildItem "$TestDrive/one").Name | Should -Be 'index.csv', 'seller-Barn.html'
    }

    It 'replaces nothing without -Force' {
        $outcome | Export-AuctionStatement "$TestDrive/twice"
        { $outcome | Export-AuctionStatement "$TestDrive/twice" -Note 'New' -ErrorAction Stop } | Should -Throw -ErrorId 'FileExists,*'
        $outcome | Export-AuctionStatement "$TestDrive/twice" -Note 'Pay <soon>' -Force
        "$TestDrive/twice/buyer-x.html" | Should -FileContentMatch 'Pay &lt;soon&gt;'
    }

    It 'writes nothing for an unknown buyer' {
        { $outcome | Export-AuctionStatement "$TestDrive/none" -Buyer Nobody -ErrorAction Stop } | Should -Throw -ErrorId 'IdNotFound,*'
        "$TestDrive/none" | Should -Not -Exist
    }
}
