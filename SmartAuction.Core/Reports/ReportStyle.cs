namespace SmartAuction.Reports;

/// <summary>The style sheet of every report.</summary>
internal static class ReportStyle
{
    public const string Text = """
        :root { --ink: #1c2733; --soft: #55626f; --line: #d9dfe5; --wash: #f3f6f9; --accent: #0067a3; }
        * { box-sizing: border-box; }
        body { max-width: 66rem; margin: 0 auto; padding: 2rem 1.5rem 4rem; color: var(--ink); background: #fff;
          font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
        h1 { margin: 0; font-size: 2rem; line-height: 1.2; overflow-wrap: anywhere; }
        h2 { margin: 2.2rem 0 .7rem; font-size: 1.25rem; }
        h3 { margin: 1.4rem 0 .4rem; font-size: 1rem; }
        h2, h3, h2 + p, .controls { break-after: avoid; }
        p { margin: .5rem 0; break-inside: avoid; }
        .kind { margin: 0 0 .2rem; color: var(--accent); font-size: .8rem; font-weight: 600; letter-spacing: .06em; text-transform: uppercase; }
        .note { color: var(--soft); font-size: .87rem; }
        nav { display: flex; flex-wrap: wrap; gap: .2rem 1.1rem; margin-top: .9rem; padding: .55rem 0; border-block: 1px solid var(--line); font-size: .9rem; }
        a { color: var(--accent); text-decoration: none; }
        a:hover { text-decoration: underline; }

        .tiles { display: flex; flex-wrap: wrap; gap: .7rem; margin: .7rem 0; }
        .tiles div { flex: 1 1 9rem; display: flex; flex-direction: column; padding: .7rem .9rem;
            border-radius: 6px; background: var(--wash); break-inside: avoid; }
        .tiles strong { font-size: 1.5rem; line-height: 1.3; }
        .tiles span { color: var(--soft); font-size: .85rem; }
        .verdict { margin: .7rem 0; padding: .6rem .9rem; border-left: 4px solid var(--accent); background: #e9f3fa; break-inside: avoid; }
        .caution { border-color: #c77c00; background: #fdf3e0; }

        .charts { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 1.2rem 2rem; margin: 1.2rem 0; }
        figure { margin: 0; break-inside: avoid; }
        figcaption { font-weight: 600; }
        svg { display: block; width: 100%; max-width: 32rem; height: auto; }
        svg text { font-family: Helvetica, Arial, sans-serif; }

        .scroll { margin: .6rem 0; overflow-x: auto; }
        table { width: 100%; border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; }
        th, td { padding: .35rem .6rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
        th { background: var(--wash); vertical-align: bottom; }
        tr { break-inside: avoid; }
        .name { min-width: 7.5rem; overflow-wrap: anywhere; }
        .prose { width: 45%; min-width: 17rem; overflow-wrap: anywhere; }
        .name, .prose { unicode-bidi: isolate; }
        .number { text-align: right; }
        td.number { white-space: nowrap; }
        td.estimate { color: var(--soft); font-size: .78rem; white-space: pre; }
        td.estimate::first-line { color: var(--ink); font-size: .9rem; }

        tfoot td { border-top: 2px solid var(--ink); border-bottom: 0; font-weight: 600; }
        tfoot { display: table-row-group; }
        dd { margin: 0; overflow-wrap: anywhere; unicode-bidi: isolate; }
        .facts { display: flex; flex-wrap: wrap; gap: .5rem 2.2rem; margin: .9rem 0; }
        .facts dt { color: var(--soft); font-size: .8rem; }

        .controls { display: flex; flex-wrap: wrap; align-items: center; gap: .4rem .6rem; font-size: .87rem; }
        .controls span { flex: 1 1 11rem; color: var(--soft); overflow-wrap: anywhere; }
        input, button { padding: .3rem .7rem; border: 1px solid #9aa6b1; border-radius: 4px; background: #fff; color: inherit; font: inherit; }
        button:enabled { cursor: pointer; }
        button:disabled { opacity: .45; }

        @media screen and (max-width: 46rem) {
          body { padding: 1.2rem .8rem 3rem; }
          h1 { font-size: 1.6rem; }
          .charts { grid-template-columns: minmax(0, 1fr); }
          input { flex-basis: 100%; }
          .wide, .wide tbody, .wide tfoot { display: block; }
          .wide thead { display: none; }
          .wide tr { display: flex; flex-wrap: wrap; padding: .4rem .5rem; }
          .wide tr:nth-child(odd) { background: var(--wash); }
          .wide td { position: relative; width: auto; min-width: 33.3%; padding: 1.05rem .5rem .15rem 0; border: 0; text-align: left; }
          .wide td::before { content: attr(data-label); position: absolute; top: .1rem; color: var(--soft); font-size: .7rem; white-space: nowrap; }
          .wide td:empty { display: none; }
          .wide tfoot tr { border-top: 2px solid var(--ink); background: none; }
          .wide tfoot td:first-child { flex-basis: 100%; padding-top: 0; }
          .wide tfoot td:first-child::before { content: none; }
          .wide td.term { flex-basis: 33.3%; }
          .wide td.prose { flex-basis: 100%; }
        }
        @page { margin: 15mm; }
        @media print {
          :root { font-size: 12px; }
          body { max-width: none; padding: 0; font-size: 1rem; }
          nav, input, button { display: none; }
          .scroll { overflow: visible; }
          .name, .prose { min-width: 5rem; }
        }
        """;

    /// <summary>What a statement adds.</summary>
    public const string Letter = """
        header { padding-bottom: .7rem; border-bottom: 2px solid var(--ink); }
        th.number { white-space: nowrap; }
        .lot { width: 1%; min-width: 3.5rem; }
        .sums { max-width: 21rem; margin: .6rem 0 .6rem auto; font-variant-numeric: tabular-nums; break-inside: avoid; break-before: avoid; }
        .sums div { display: flex; justify-content: space-between; gap: 1.5rem; padding: .2rem .6rem; }
        .sums div:last-child { margin-top: .3rem; padding-block: .5rem; border-top: 2px solid var(--ink); background: var(--wash);
          font-size: 1.1rem; font-weight: 700; }
        main > .note { margin-top: 1.4rem; }
        .message { margin-top: 1.4rem; padding-top: .4rem; border-top: 1px solid var(--line); }
        .message p { white-space: pre-line; overflow-wrap: anywhere; }
        @media screen { body { max-width: 52rem; } }
        @media screen and (max-width: 46rem) { .sums { max-width: none; } .wide td.name { flex: 1 1 60%; } }
        """;
}
