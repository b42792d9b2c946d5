// Sources: what keeps documents in step with the outside, and how each is doing.
import { path } from '../api.js';
import { isRunning } from '../jobs.js';
import { openForm } from '../ui/dialogs.js';
import { badge, button, h, pageHeader, webLink } from '../ui/dom.js';
import { count, number, when } from '../ui/format.js';
import { checkbox } from '../ui/forms.js';
import { iconButton } from '../ui/icons.js';
import { emptyState, errorState, load, orToast, toast, warnings } from '../ui/states.js';
import { recentChanges } from './changes.js';
import { editSource, eventsAddress, TYPES } from './form.js';
import { keptDocuments } from './kept.js';

const POLL_MILLIS = 1000;

export function sourcesView({ api, tenant, canWrite }) {
  const list = h('div.stack');
  const changes = h('div.stack.tight');
  let timer;

  function refresh() {
    load(
      list,
      () => api.all('sources'),
      (sources) => {
        clearTimeout(timer);
        if (sources.some(isBusy)) timer = setTimeout(poll, POLL_MILLIS);
        if (sources.length) return sources.map(card);
        return h(
          'div.card',
          emptyState(
            'sources',
            'No sources yet',
            'A source follows web pages, a sitemap, a feed, Notion or a CMS, and indexes only what changed.',
          ),
        );
      },
    );
    recentChanges(api, changes);
  }

  function poll() {
    if (element.isConnected && !element.hidden) refresh();
  }

  const edit = (source) => editSource({ api, tenant, source, onSaved: refresh });

  function card(source) {
    const { name, type, every, status } = source;
    return h(
      'article.card.stack.tight.source-card',
      h(
        'div.row.apart.wrap',
        h('div.row', h('h2.clip', name), badge(TYPES[type]), state(status)),
        canWrite && controls(source),
      ),
      h('p.clip.muted', origin(source)),
      h(
        'div.byline.muted.small',
        h('span', count(status.documents, 'document')),
        every && h('span', `Every ${every}`),
        status.lastRun && h('span', 'Last run ', when(status.lastRun.at), outcome(status.lastRun)),
        status.nextRunAt && h('span', 'Next ', when(status.nextRunAt)),
        status.nextDigestAt && h('span', 'Next digest ', when(status.nextDigestAt)),
        source.publish && h('span', `${count(status.publishedPages, 'page')} in Notion`),
      ),
      problems(status),
      keptDocuments(status),
    );
  }

  function origin({ name, type, url, urls, roots }) {
    if (type === 'webhook') return h('span.mono', eventsAddress(tenant, name));
    if (type === 'notion') return count(roots?.length ?? 0, 'Notion root');
    return [webLink(url ?? urls[0]), urls?.length > 1 && ` and ${number(urls.length - 1)} more`];
  }

  function controls(source) {
    const sync = button(
      'Sync now',
      orToast(async () => {
        await api.post(path`sources/${source.name}/sync`);
        refresh();
      }),
    );
    sync.disabled = isBusy(source);
    return h(
      'div.row',
      source.type !== 'webhook' && sync,
      button('Edit', () => edit(source)),
      iconButton('trash', `Delete ${source.name}`, () => confirmDelete(source)),
    );
  }

  function confirmDelete({ name }) {
    const withDocuments = h('input');
    const submit = async () => {
      const { deletedDocuments } = await api.delete(path`sources/${name}`, {
        deleteDocuments: withDocuments.checked,
      });
      toast(`Deleted the source and ${count(deletedDocuments, 'document')}.`);
      refresh();
    };
    openForm(
      { title: `Delete ${name}?`, confirm: h('button.danger', 'Delete'), submit },
      h('p.muted', 'It stops syncing. Its documents stay unless you choose otherwise.'),
      checkbox(`Also delete every document under ${name}/`, withDocuments),
    );
  }

  const element = h(
    'section.view.page',
    pageHeader(
      'Sources',
      'Keep documents in step with their origin.',
      canWrite && button('Add a source', () => edit(), 'primary'),
    ),
    list,
    changes,
  );
  return { element, refresh };
}

function isBusy({ status }) {
  const isDue = status.nextRunAt && new Date(status.nextRunAt) <= Date.now();
  return Boolean(isDue || (status.lastRun && isRunning(status.lastRun)));
}

function state({ error, lastRun, keptDocuments: kept }) {
  if (error) return badge('Not working', 'bad');
  if (!lastRun) return badge('Not run yet');
  if (isRunning(lastRun)) return badge('Syncing', 'hop');
  if (lastRun.status === 'succeeded') {
    return kept > 0 ? badge('Partly synced', 'warn') : badge('Synced', 'good');
  }
  return lastRun.status === 'failed' ? badge('Has failures', 'bad') : badge('Cancelled');
}

function outcome(run) {
  const parts = ['indexed', 'unchanged', 'deleted', 'failed']
    .filter((kind) => run[kind] > 0)
    .map((kind) => `${number(run[kind])} ${kind}`);
  return parts.length > 0 && `: ${parts.join(', ')}`;
}

/** What the list of kept documents says is not said again here. */
function problems({ error, notifyError, digestError, publishError, lastRun, kept }) {
  const line = (documentId, text) => `${documentId}: ${text}`;
  const said = new Set(kept.flatMap(({ documentId, reason }) => [line(documentId, reason), reason]));
  const isNew = (text) => !said.has(text);
  const failures = (lastRun?.errors ?? [])
    .map((failure) => line(failure.documentId, failure.error))
    .filter(isNew);
  return h(
    'div.stack.tight.problems',
    [error, notifyError, digestError, publishError, ...failures]
      .filter(Boolean)
      .map((message) => errorState({ message })),
    warnings(lastRun?.warnings.filter(isNew)),
  );
}
