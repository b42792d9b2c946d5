// Builds elements. A string always becomes a text node, so nothing a user wrote becomes markup.

/** `h('a.one.two', {href}, ...children)`. The properties may be left out. */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  const properties = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes('-') || name === 'role') {
      element.setAttribute(name, value);
    } else if (value !== undefined) {
      element[name] = value;
    }
  }
  return fill(element, rest);
}

/** Replaces the children. Arrays are flattened; null, undefined and false are left out. */
export function fill(element, ...children) {
  const shown = children.flat(Infinity).filter((child) => (child ?? false) !== false);
  element.replaceChildren(...shown);
  return element;
}

/** A link if the address is http or https, and otherwise only its text. */
export function webLink(address, label = address) {
  if (!/^https?:\/\//i.test(address)) return h('span', address);
  return h('a', { href: address, target: '_blank', rel: 'noopener noreferrer' }, label);
}

export function button(label, onclick, style) {
  return h(style ? `button.${style}` : 'button', { type: 'button', onclick }, label);
}

export function badge(text, tone = 'plain') {
  return h(`span.badge.${tone}`, text);
}

export function logo() {
  return h('div.logo', h('img', { src: 'console/icon.svg', alt: '' }), h('span', 'Hopline'));
}

export function pageHeader(title, summary, ...actions) {
  return h(
    'header.page-header',
    h('div', h('h1', title), h('p.muted', summary)),
    h('div.actions', actions),
  );
}

/** Large figures with their labels, from `{label: value}`. */
export function figures(values) {
  return h(
    'dl.figures',
    Object.entries(values).map(([label, value]) => h('div', h('dt', label), h('dd', value))),
  );
}
