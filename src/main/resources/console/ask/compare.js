// The graph's ranking beside that of plain vector search.
import { badge, h } from '../ui/dom.js';
import { count, place } from '../ui/format.js';
import { load, spinner } from '../ui/states.js';

export function comparison(turn) {
  // A follow-up is searched in other words, which are known only once it is answered.
  if (turn.running) return spinner('Waiting for the answer…');
  const element = h('div.stack');
  load(
    element,
    () => turn.vectorHits(),
    (vectorHits) => [
      h('p.muted', verdict(turn, vectorHits)),
      h(
        'div.rankings',
        ranking('Graph', turn.hits, turn, (hit, rank) => gain(rank, rankIn(vectorHits, hit))),
        ranking('Vector only', vectorHits, turn, () => null),
      ),
    ],
  );
  return element;
}

/** From 1; 0 if it is not there. */
function rankIn(hits, { chunkId }) {
  return hits.findIndex((hit) => hit.chunkId === chunkId) + 1;
}

function verdict({ hits, citations }, vectorHits) {
  if (citations.length === 0) return 'The answer cites no passage.';
  const describe = (ranked) => {
    const ranks = citations.map((citation) => rankIn(ranked, citation));
    const missed = ranks.filter((rank) => rank === 0).length;
    const all = ranks.length === 1 ? 'it' : 'them';
    return missed ? `misses ${missed}` : `has ${all} in its top ${Math.max(...ranks)}`;
  };
  return (
    `The answer cites ${count(citations.length, 'passage')}. ` +
    `Graph search ${describe(hits)}; vector search ${describe(vectorHits)}.`
  );
}

function gain(rank, vectorRank) {
  if (vectorRank === 0) return badge('graph only', 'hop');
  if (vectorRank === rank) return null;
  return vectorRank > rank
    ? badge(`up ${vectorRank - rank}`, 'good')
    : badge(`down ${rank - vectorRank}`);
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
            turn.citationOf(hit.chunkId) ? 'button.tile.cited' : 'button.tile',
            { type: 'button', title: hit.documentId, onclick: () => turn.open(hit) },
            h('span.score', index + 1),
            h(
              'span.lines',
              h('strong.clip', hit.title),
              h(
                'span.row.muted.small',
                note(hit, index + 1),
                h('span.clip', turn.citationOf(hit.chunkId) ? 'cited' : place(hit, hit.title)),
              ),
            ),
          ),
        ),
      ),
    ),
  );
}
