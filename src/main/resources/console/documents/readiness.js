// How fit a document's text is for retrieval.
import { h } from '../ui/dom.js';

/** From this score on, a document needs no attention. */
export const READY = 80;
const POOR = 50;

export function readinessMeter({ score, reasons }) {
  const scale = { min: 0, max: 100, low: POOR, high: READY, optimum: 100 };
  return h(
    'span.readiness',
    { title: reasons.join('\n') },
    h('meter', { ...scale, value: score, 'aria-label': 'Readiness' }),
    score,
  );
}
