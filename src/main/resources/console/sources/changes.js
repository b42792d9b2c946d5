// The latest changes to a tenant's documents.
import { openDocument } from '../documents/reader.js';
import { openDrawer } from '../ui/dialogs.js';
import { badge, button, h } from '../ui/dom.js';
import { when } from '../ui/format.js';
import { load } from '../ui/states.js';
import { pagedTable } from '../ui/table.js';
import { openDigest } from './digest.js';

const PAGE = 10;
const TONES = { added: 'good', changed: 'hop', deleted: 'plain' };
const LINE_STYLES = { '+': 'div.added', '-': 'div.removed' };

export function recentChanges(api, container) {
  const columns = [
    { title: 'Change', cell: ({ kind }) => badge(kind, TONES[kind]) },
    {
      title: 'Document',
      style: 'grow',
      cell: ({ kind, documentId }) =>
        kind === 'deleted'
          ? h('div.clip.muted', documentId)
          : button(documentId, () => openDocument(api, documentId), 'link.title.clip'),
    },
    {
      title: h('span.unseen', 'Difference'),
      cell: (change) =>
        Boolean(change.diff) && button('Difference', () => openDifference(change), 'link'),
    },
    { title: 'When', style: 'optional muted', cell: ({ at }) => when(at) },
  ];
  const fetchPage = (cursor) => api.get('changes', { order: 'newest', limit: PAGE, cursor });
  load(
    container,
    fetchPage,
    (page) =>
      page.items.length > 0 && [
        h('div.row.apart', h('h2', 'Recent changes'), button('Digest', () => openDigest(api))),
        pagedTable(columns, page, fetchPage),
      ],
  );
}

function openDifference({ documentId, summary, diff }) {
  openDrawer(
    documentId,
    summary && h('p', summary),
    h(
      'div.diff.mono',
      diff.split('\n').map((line) => h(LINE_STYLES[line[0]] ?? 'div', line || ' ')),
    ),
  );
}
