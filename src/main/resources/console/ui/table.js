// Tables, and lists that come in pages.
import { button, h } from './dom.js';
import { orToast } from './states.js';

/** A column is `{title, cell(item), style?}`, where `style` names classes of its cells. */
export function table(columns, items) {
  const head = h(
    'tr',
    columns.map(({ title, style = '' }) => h('th', { scope: 'col', className: style }, title)),
  );
  return h('div.table', h('table', h('thead', head), h('tbody', rows(columns, items))));
}

function rows(columns, items) {
  return items.map((item) =>
    h(
      'tr',
      columns.map(({ cell, style = '' }) => h('td', { className: style }, cell(item))),
    ),
  );
}

/** A table of a first page, with a button that adds the page after a cursor. */
export function pagedTable(columns, firstPage, fetchPage) {
  const element = table(columns, firstPage.items);
  let cursor = firstPage.nextCursor;
  const more = button(
    'Show more',
    orToast(async () => {
      more.disabled = true;
      const page = await fetchPage(cursor).finally(() => (more.disabled = false));
      element.querySelector('tbody').append(...rows(columns, page.items));
      cursor = page.nextCursor;
      more.hidden = !cursor;
    }),
    'more',
  );
  more.hidden = !cursor;
  element.append(more);
  return element;
}
