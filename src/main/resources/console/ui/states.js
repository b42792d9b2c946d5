// Loading, empty and error states, and short messages.
import { button, fill, h } from './dom.js';
import { icon } from './icons.js';

const TOAST_MILLIS = 5000;
const latestLoad = new WeakMap();

export function emptyState(iconName, title, text, ...more) {
  return h(
    'div.empty',
    h('div.empty-icon', icon(iconName)),
    h('h2', title),
    h('p.muted', text),
    more,
  );
}

export function errorState(error, retry) {
  return h(
    'div.notice.bad',
    { role: 'alert' },
    h('span', error.message),
    retry && button('Try again', retry),
  );
}

export function warnings(texts = []) {
  return texts.map((text) => h('div.notice.warn', text));
}

export function spinner(text = 'Loading…') {
  return h('p.loading', h('span.spinner'), text);
}

/**
 * Fills a container with what `render` makes of what `fetch` returns, or with its error. Earlier
 * content stays until then. Of several loads into one container, only the latest is shown.
 */
export async function load(container, fetch, render) {
  const ticket = {};
  latestLoad.set(container, ticket);
  if (!container.hasChildNodes()) fill(container, spinner());
  try {
    const data = await fetch();
    if (latestLoad.get(container) === ticket) fill(container, render(data));
  } catch (error) {
    if (latestLoad.get(container) !== ticket) return;
    fill(
      container,
      errorState(error, () => load(fill(container), fetch, render)),
    );
  }
}

export function toast(text, tone = 'plain') {
  const message = h(`div.toast.${tone}`, text);
  document.getElementById('toasts').append(message);
  setTimeout(() => message.remove(), TOAST_MILLIS);
}

/** Wraps an event handler so that its failure is shown. */
export function orToast(action) {
  return async (...values) => {
    try {
      await action(...values);
    } catch (error) {
      toast(error.message, 'bad');
    }
  };
}
