// What changed over a period, in a few cited paragraphs.
import { answerText } from '../ask/answer-text.js';
import { openDocument } from '../documents/reader.js';
import { openDrawer } from '../ui/dialogs.js';
import { h } from '../ui/dom.js';
import { field, form, select } from '../ui/forms.js';
import { load, toast, warnings } from '../ui/states.js';

const MILLIS_A_DAY = 86_400_000;
const PERIODS = { 1: 'The last day', 7: 'The last week', 30: 'The last 30 days' };

export function openDigest(api) {
  const days = select('period', PERIODS, '7');
  const focus = h('input', { name: 'focus', autocomplete: 'off', placeholder: 'Such as pricing' });
  const result = h('div.stack');

  function open({ documentId, kind, chunkId, quote }) {
    if (kind === 'deleted') toast(`${documentId} was removed.`);
    else openDocument(api, documentId, { chunkId, quotes: [quote].filter(Boolean) });
  }

  const submit = () =>
    load(
      result,
      () => api.get('digest', { since: Date.now() - days.value * MILLIS_A_DAY, focus: focus.value }),
      (digest) => [
        warnings(digest.warnings),
        h('div.answer.digest', answerText(digest.summary, digest.citations, open)),
      ],
    );

  openDrawer(
    'Digest',
    form(
      { submit, actions: h('button.primary', 'Write it') },
      h('div.pair', field('Period', days), field('Put first', focus)),
    ),
    result,
  );
}
