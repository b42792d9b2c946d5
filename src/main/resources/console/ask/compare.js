// The graph's ranking beside that of a plainer search.
import { badge, fill, h } from '../ui/dom.js';
import { count, place } from '../ui/format.js';
import { field, select } from '../ui/forms.js';
import { load, spinner } from '../ui/states.js';

const RIVALS = { vector: 'Vector only', hybrid: 'Hybrid' };

/** The mode that was chosen last, which the next question keeps. */
let rival = 'vector';

export function comparison(turn) {
  // A follow-up is searched in other words, which are known only once it is answered.
  if (turn.running) return spinner('Waiting for the answer…');
  const result = h('div');
  const choice = select('rival', RIVALS, rival);
  const show = () => {
    rival = choice.value;
    fill(result, rankings(turn, rival));
  };
  choice.onchange = show;
  show();
  return h('div.stack', field('Compare with', choice), result);
}

function rankings(turn, mode) {
  const element = h('div.stack');
  load(
    element,
    () => turn.hitsBy(mode),
    (others) => [
      h('p.muted.differences', differences(turn.hits, others, mode)),
      h(
        'div.rankings',
        ranking('Graph', turn.hits, turn, (hit, rank) => shift(rank, rankIn(others, hit))),
        ranking(RIVALS[mode], others, turn, (hit) =>
          rankIn(turn.hits, hit) === 0 ? badge(`${mode} only`, 'hop') : null,
        ),
      ),
    ],
  );
  return element;
}

/** From 1; 0 if it is not there. */
function rankIn(hits, { chunkId }) {
  return hits.findIndex((hit) => hit.chunkId === chunkId) + 1;
}

/** It names no winner: the answer cites the graph's own hits, so its citations are no judge. */
function differences(hits, others, mode) {
  const shared = hits.filter((hit) => rankIn(others, hit) > 0).length;
  if (shared === hits.length && shared === others.length) {
    const sameOrder = hits.every((hit, index) => rankIn(others, hit) === index + 1);
    return `Both find the same passages, in ${sameOrder ? 'the same' : 'another'} order.`;
  }
  return (
    `Both find ${count(shared, 'passage')}. Only graph search finds ${hits.length - shared}, ` +
    `and only ${mode} search finds ${others.length - shared}.`
  );
}

function shift(rank, otherRank) {
  if (otherRank === 0) return badge('graph only', 'hop');
  if (otherRank === rank) return null;
  return badge(otherRank > rank ? `up ${otherRank - rank}` : `down ${rank - otherRank}`);
}

function ranking(title, hits, turn, note) {
  return h(
    'section.stack.tight',
    h('h3.eyebrow', title),
    h(
      'ol.plain',
      hits.map((hit, index) =>
        h(
          'li',
          h(
            'button.tile',
            { type: 'button', title: hit.documentId, onclick: () => turn.open(hit) },
            h('span.score', index + 1),
            h(
              'span.lines',
              h('strong.clip', hit.title),
              h(
                'span.row.muted.small',
                note(hit, index + 1),
                h('span.clip', place(hit, hit.title)),
              ),
            ),
          ),
        ),
      ),
    ),
  );
}
