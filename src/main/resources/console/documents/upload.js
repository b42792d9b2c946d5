// Sends files in batches, and shows how far they have come and what went wrong.
import { path } from '../api.js';
import { followJob } from '../jobs.js';
import { badge, button, fill, h } from '../ui/dom.js';
import { count, number } from '../ui/format.js';
import { iconButton } from '../ui/icons.js';

const BATCH_FILES = 50;
/** A larger file goes alone, so that the server refusing it does not fail the others. */
const BATCH_BYTES = 8 << 20;

/** Starts an upload and returns its card. `onStored` runs after each batch. */
export function upload(api, files, onStored) {
  const results = [];
  let stopping = false;
  const title = h('strong', { role: 'status' });
  const bar = h('progress', { max: files.length, 'aria-label': 'Upload' });
  const notes = h('ul.plain.upload-notes');
  const control = h(
    'span',
    button('Stop', () => {
      stopping = true;
      fill(control, h('span.muted.small', 'Stopping after this batch'));
    }),
  );
  const card = h('div.card.upload.stack.tight', h('div.row.apart', title, control), bar, notes);

  function showProgress(verb, done) {
    fill(title, `${verb}… ${number(done)} of ${count(files.length, 'file')} done`);
    if (done > 0) bar.value = done;
  }

  async function send(batch) {
    showProgress('Sending', results.length);
    let job;
    try {
      job = await handIn(api, batch);
      job = await followJob(api, job, ({ done }) =>
        showProgress('Indexing', results.length + done),
      );
      return job.results;
    } catch (error) {
      const status = job ? 'unconfirmed' : 'failed';
      const cause = job
        ? `Accepted, but its job could not be followed. ${error.message}`
        : error.message;
      return batch.map(({ id }) => ({ documentId: id, status, warnings: [], error: cause }));
    }
  }

  async function run() {
    for (const batch of batchesOf(files)) {
      if (stopping) break;
      const finished = await send(batch);
      results.push(...finished);
      notes.append(...finished.flatMap(notesOf));
      onStored();
    }
    bar.remove();
    fill(title, summary(results, files.length));
    fill(
      control,
      iconButton('close', 'Dismiss', () => card.remove()),
    );
  }

  run();
  return card;
}

function handIn(api, batch) {
  if (batch.length === 1) return api.put(path`documents/${batch[0].id}`, batch[0].file);
  const parts = new FormData();
  batch.forEach(({ id, file }) => parts.append('file', file, id));
  return api.post('documents', parts);
}

function batchesOf(files) {
  const batches = [];
  let bytes = Infinity;
  for (const entry of files) {
    // A form would alter these characters in a name, so such a file goes alone too.
    const size = /["\\]/.test(entry.id) ? Infinity : entry.file.size;
    if (bytes + size > BATCH_BYTES || batches.at(-1).length === BATCH_FILES) {
      batches.push([]);
      bytes = 0;
    }
    batches.at(-1).push(entry);
    bytes += size;
  }
  return batches;
}

function notesOf({ documentId, status, warnings, error }) {
  const note = (label, text) =>
    h('li', label, h('span', h('strong', documentId), ' ', h('span.muted', text)));
  return [
    ...(error ? [note(badge(status, 'bad'), error)] : []),
    ...warnings.map((text) => note(badge('warning', 'warn'), text)),
  ];
}

function summary(results, total) {
  const counts = new Map();
  results.forEach(({ status }) => counts.set(status, (counts.get(status) ?? 0) + 1));
  if (results.length < total) counts.set('left out', total - results.length);
  return [...counts].map(([status, files]) => `${number(files)} ${status}`).join(', ');
}
