namespace SmartAuction.Reports;

/// <summary>The one script of a report. It searches and pages the long lists, and puts cells into the page only as text.</summary>
internal static class TableScript
{
    public const string Text = """

        'use strict';
        const mostPrintedRows = 2000;
        const number = value => value.toLocaleString('en-US');
        const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

        for (const list of document.querySelectorAll('.paged')) {
          const body = list.querySelector('tbody');
          const pageRows = body.rows.length;
          const blankCells = Array.from(body.rows[0].cells, cell => cell.cloneNode());
          const total = Number(list.querySelector('data').value);
          const search = make('input', { type: 'search', placeholder: 'Search', ariaLabel: 'Search this list' });
          const status = make('span', { ariaLive: 'polite' });
          const previous = make('button', { textContent: 'Previous' });
          const next = make('button', { textContent: 'Next' });
          const controls = make('div', { className: 'controls' });
          controls.append(search, status, previous, next);
          list.prepend(controls);

          // The rows are read on first use, so that the page opens at once.
          let all, texts, matches, start = 0;
          const rows = () => matches ??= all ??= JSON.parse(list.querySelector('script').textContent);

          const describe = (first, shown, count) => {
            const filter = search.value.trim() ? ` that match "${search.value.trim()}"` : '';
            status.textContent = count ? `Rows ${number(first + 1)} to ${number(first + shown)} of ${number(count)}${filter}` : `No rows${filter}`;
            previous.disabled = first === 0;
            next.disabled = first + shown >= count;
          };
          const show = (first, size) => {
            const shown = rows().slice(first, first + size);
            body.replaceChildren(...shown.map(cells => {
              const row = make('tr');
              row.append(...cells.map((cell, column) => Object.assign(blankCells[column].cloneNode(), { textContent: cell })));
              return row;
            }));
            describe(first, shown.length, rows().length);
          };

          // Rows where a whole cell matches come first, so that "B1" is not buried under "B10" to "B1999".
          search.addEventListener('input', () => {
            const wanted = search.value.trim().toLowerCase();
            rows();
            texts ??= all.map(cells => `\t${cells.join('\t')}\t`.toLowerCase());
            const whole = [], partial = [];
            texts.forEach((text, row) => text.includes(wanted) && (wanted && text.includes(`\t${wanted}\t`) ? whole : partial).push(all[row]));
            matches = whole.concat(partial);
            show(start = 0, pageRows);
          });
          previous.addEventListener('click', () => show(start -= pageRows, pageRows));
          next.addEventListener('click', () => show(start += pageRows, pageRows));
          addEventListener('beforeprint', () => rows().length <= mostPrintedRows && show(0, mostPrintedRows));
          addEventListener('afterprint', () => show(start, pageRows));
          describe(0, pageRows, total);
        }

        """;
}
