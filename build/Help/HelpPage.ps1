# Reads the Markdown pages that Get-Help is made from. Markdig comes with PowerShell, and ConvertFrom-Markdown loads it.

$null = ConvertFrom-Markdown -InputObject '.'

# Gives a page as its headings in order, each with its Level, Title, Parent (the level 2 title above) and Blocks.
function Read-Section([string] $Path) {
    $markdown = [IO.File]::ReadAllText($Path)
    $pipeline = [Markdig.MarkdownExtensions]::UsePipeTables([Markdig.MarkdownPipelineBuilder]::new()).Build()
    $parent = ''
    foreach ($block in [Markdig.Markdown]::Parse($markdown, $pipeline)) {
        if ($block -is [Markdig.Syntax.HeadingBlock]) {
            $section = [pscustomobject] @{
                Level  = $block.Level
                Title  = ConvertTo-PlainText ($markdown.Substring($block.Span.Start, $block.Span.Length) -replace '^#+\s*')
                Parent = $block.Level -gt 2 ? $parent : ''
                Blocks = [Collections.Generic.List[object]]::new()
            }
            if ($block.Level -eq 2) { $parent = $section.Title }
            $section
        }
        elseif ($section -and $block -isnot [Markdig.Syntax.LinkReferenceDefinitionGroup]) {
            $section.Blocks.Add((Read-Block $block))
        }
    }
}

# Gives the block's Language (null unless it is code) and its plain Text. Lists and tables become a line per row.
function Read-Block([object] $Block) {
    if ($Block -is [Markdig.Syntax.CodeBlock]) {
        return [pscustomobject] @{ Language = "$($Block.Info)"; Text = $Block.Lines.ToString() }
    }

    $lines = if ($Block -is [Markdig.Syntax.ListBlock]) {
        foreach ($item in $Block) { '- ' + (Read-Inline $item) }
    }
    elseif ($Block -is [Markdig.Extensions.Tables.Table]) {
        foreach ($row in $Block) {
            if ($row.IsHeader) { continue }
            $first, $rest = foreach ($cell in $row) { Read-Inline $cell }
            "- ${first}: $($rest -join '; ')"
        }
    }
    else {
        Read-Inline $Block
    }

    [pscustomobject] @{ Language = $null; Text = $lines -join "`n" }
}

function Read-Inline([object] $Block) {
    $writer = [IO.StringWriter]::new()
    $renderer = [Markdig.Renderers.HtmlRenderer]::new($writer)
    $renderer.EnableHtmlForBlock = $renderer.EnableHtmlForInline = $renderer.EnableHtmlEscape = $false
    $null = $renderer.Render($Block)
    ($writer.ToString() -replace '\s+', ' ').Trim()
}

function ConvertTo-PlainText([string] $Markdown) {
    Read-Inline ([Markdig.Markdown]::Parse($Markdown))
}

# Reads a page of docs/cmdlets. Sections other than Description, Examples and Parameters become notes.
function Read-CmdletPage([string] $Path) {
    $sections = @(Read-Section $Path)
    $parameters = [ordered] @{}
    foreach ($section in $sections | Where-Object Parent -EQ 'Parameters') {
        $parameters[$section.Title.TrimStart('-')] = @($section.Blocks.Text)
    }

    [pscustomobject] @{
        Name        = $sections[0].Title
        Synopsis    = $sections[0].Blocks.Text -join ' '
        Description = Get-SectionText ($sections | Where-Object { 'Description' -in $_.Title, $_.Parent })
        Notes       = Get-SectionText ($sections | Where-Object {
                $_.Level -gt 1 -and ($_.Parent ? $_.Parent : $_.Title) -notin 'Description', 'Examples', 'Parameters'
            })
        Parameters  = $parameters
        Examples    = @(foreach ($section in $sections | Where-Object Parent -EQ 'Examples') {
                [pscustomobject] @{
                    Title   = $section.Title
                    Code    = ($section.Blocks | Where-Object Language -EQ 'powershell').Text -join "`n"
                    Remarks = @($section.Blocks | Where-Object Language -NE 'powershell' | ForEach-Object Text)
                }
            })
    }
}

function Get-SectionText([object[]] $Sections) {
    foreach ($section in $Sections) {
        if ($section.Title -notin 'Description', 'Notes') { "$($section.Title):" }
        $section.Blocks | ForEach-Object Text
    }
}
