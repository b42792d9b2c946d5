// Numbers, times and names as people read them.
import { h } from './dom.js';

const RELATIVE = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });
const SECONDS_IN = { year: 31_536_000, month: 2_592_000, day: 86_400, hour: 3600, minute: 60 };

export const number = (value) => value.toLocaleString('en');

export function count(value, one, many = `${one}s`) {
  return `${number(value)} ${value === 1 ? one : many}`;
}

/** In the currency of the server's prices. Undefined where it has none. */
export function cost({ cost: whole, knownCost }) {
  const money = (amount) =>
    amount.toLocaleString('en', amount < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 });
  if (whole === undefined) return undefined;
  if (whole !== null) return money(whole);
  return knownCost ? `unknown, at least ${money(knownCost)}` : 'unknown';
}

export function when(instant) {
  const date = new Date(instant);
  const seconds = (date - Date.now()) / 1000;
  const unit = Object.keys(SECONDS_IN).find((name) => Math.abs(seconds) >= SECONDS_IN[name]);
  const soon = seconds > 5 ? 'within a minute' : 'just now';
  const text = unit ? RELATIVE.format(Math.round(seconds / SECONDS_IN[unit]), unit) : soon;
  return h('time', { dateTime: date.toISOString(), title: date.toLocaleString() }, text);
}

/** Where a chunk is in its document: its headings below the title, and its page or the like. */
export function place({ headings = [], page, location = {} }, title) {
  const section = headings.filter((heading) => heading !== title).join(' › ');
  const { file, slide, sheet, rows } = location;
  return [
    file,
    section,
    slide ? `slide ${slide}` : page && `page ${page}`,
    sheet && sheet !== section && `sheet ${sheet}`,
    rows && (rows.length > 1 ? `rows ${rows[0]}-${rows.at(-1)}` : `row ${rows[0]}`),
  ]
    .filter(Boolean)
    .join(' · ');
}

export const predicate = (fact) => fact.predicate.replaceAll('_', ' ').toLowerCase();
