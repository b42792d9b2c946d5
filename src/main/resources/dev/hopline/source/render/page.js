// Runs inside a rendered page, to watch its text and to take its HTML.

/** What a node shows: a web component's own tree, or what fills a slot. */
function shownChildren(node) {
  const assigned = node.assignedNodes?.() ?? [];
  return assigned.length > 0 ? assigned : (node.shadowRoot ?? node).childNodes;
}

function isLeftOut(node) {
  if (node.localName === 'script') return node.type !== 'application/ld+json';
  // The copy is sent as UTF-8, and has followed its redirects.
  if (node.localName === 'meta') return node.matches('[charset], [http-equiv]');
  return node.localName === 'noscript';
}

/** A summary of the text, which changes when the text does. Digits are passed over for clocks' sake. */
function text() {
  let length = 0;
  let hash = 0;
  const waiting = [document.body].filter(Boolean);
  while (waiting.length > 0) {
    const node = waiting.pop();
    if (node.nodeType === Node.TEXT_NODE) {
      for (const character of node.data.replace(/[\s\d]+/g, '')) {
        length++;
        hash = (31 * hash + character.codePointAt(0)) | 0;
      }
    } else if (!['script', 'style', 'noscript'].includes(node.localName)) {
      for (const child of shownChildren(node)) waiting.push(child);
    }
  }
  return { loaded: document.readyState === 'complete', length, hash };
}

/** The page as plain HTML, or null if that is longer than the limit. */
function html(limit) {
  // In a document without a window, copying an element runs none of the page's code.
  const inert = document.implementation.createHTMLDocument('');
  function copy(node) {
    const twin = inert.importNode(node, false);
    for (const child of shownChildren(node)) {
      if (!isLeftOut(child)) twin.append(copy(child));
    }
    return twin;
  }
  const page = `<!doctype html>${copy(document.documentElement).outerHTML}`;
  return page.length > limit ? null : page;
}
