// An answer as text, in which markers such as [1] are buttons and code is set apart.
import { h } from '../ui/dom.js';

// Code comes first in the pattern, so that the index in `items[1]` is not taken for a marker.
const PIECES = /(```[^]*?(?:```|$)|`[^`\n]+`|\[\d+\])/;

export function answerText(text, passages, open) {
  return text.split(PIECES).map((piece, index) => {
    if (index % 2 === 0) return piece;
    if (piece.startsWith('```')) return h('pre', piece.replace(/^```(.*\n)?|\n?```$/g, ''));
    if (piece.startsWith('`')) return h('code', piece.slice(1, -1));
    const passage = passages.find(({ marker }) => piece === `[${marker}]`);
    if (!passage) return piece;
    const label = `Source ${passage.marker}: ${passage.title}`;
    return h(
      'button.marker',
      { type: 'button', title: label, 'aria-label': label, onclick: () => open(passage) },
      passage.marker,
    );
  });
}
