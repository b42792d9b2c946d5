// A document in a drawer, chunk by chunk.
import { path } from '../api.js';
import { openDrawer } from '../ui/dialogs.js';
import { fill, h, webLink } from '../ui/dom.js';
import { count, place, when } from '../ui/format.js';
import { load, warnings } from '../ui/states.js';
import { readinessMeter } from './readiness.js';

/** With `chunkId` it opens at that chunk, in which the `quotes` are marked. */
export async function openDocument(api, id, { chunkId, quotes = [] } = {}) {
  const body = h('div.stack');
  const drawer = openDrawer('Document', body);
  await load(
    body,
    () => api.get(path`documents/${id}`, { include: 'chunks' }),
    (stored) => {
      fill(drawer.querySelector('h2'), stored.title);
      const isGone = chunkId && !stored.chunkList.some((chunk) => chunk.id === chunkId);
      return [
        details(stored),
        isGone && warnings(['The document has changed and no longer holds that passage.']),
        warnings(stored.warnings),
        h('h3.eyebrow', count(stored.chunks, 'chunk')),
        stored.chunkList.map((chunk, index) =>
          h(
            chunk.id === chunkId ? 'div.chunk.current' : 'div.chunk',
            h('div.row.muted.small', h('span.score', index + 1), place(chunk, stored.title)),
            h('p.passage', chunk.id === chunkId ? marked(chunk.text, quotes) : chunk.text),
          ),
        ),
      ];
    },
  );
  body.querySelector('.current')?.scrollIntoView({ block: 'center' });
}

function details({ id, url, updatedAt, readiness, metadata }) {
  const entry = (name, ...value) => [h('dt', name), h('dd', value)];
  return h(
    'dl.details',
    entry('Id', h('span.mono', id)),
    url && entry('Address', webLink(url)),
    entry('Updated', when(updatedAt)),
    entry(
      'Readiness',
      readinessMeter(readiness),
      readiness.reasons.map((text) => h('p.muted', text)),
    ),
    Object.entries(metadata).map(([name, value]) => entry(name, [value].flat().join(', '))),
  );
}

function marked(text, quotes) {
  if (quotes.length === 0) return text;
  const literal = (quote) => quote.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const anyQuote = new RegExp(`(${quotes.map(literal).join('|')})`, 'i');
  return text.split(anyQuote).map((piece, index) => (index % 2 ? h('mark', piece) : piece));
}
