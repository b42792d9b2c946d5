// What the panel beside the drawing says of the graph, an entity, a fact or a path.
import { path } from '../api.js';
import { openDocument } from '../documents/reader.js';
import { badge, button, fill, h } from '../ui/dom.js';
import { count, predicate } from '../ui/format.js';
import { load } from '../ui/states.js';
import { entityPicker } from './entity-picker.js';
import { objectOf, subjectOf } from './facts.js';

const QUOTED_SOURCES = 3;
const ORIGINS = {
  rules: 'Found by rules',
  model: 'Found by the model',
  caller: 'Given by the caller',
};

const section = (title, ...content) => h('section.stack.tight', h('h3.eyebrow', title), content);

export function overviewPanel({ leading }, { showEntity }) {
  return [
    h('h2', 'Explore'),
    h(
      'p.muted',
      'Choose an entity to see its facts and passages. An arrow is a fact. A dashed line joins two ' +
        'entities that are only named together.',
    ),
    leading.length > 0 && section('Leading entities', entityList(leading, showEntity)),
  ];
}

export function catchUpNotice({ done, total }) {
  return h('div.notice.warn', `Updating the graph: ${done} of ${count(total, 'document')} read.`);
}

function entityList(entities, showEntity) {
  return h(
    'ul.plain.entities',
    entities.map((entity) =>
      h(
        'li',
        h(
          'button.line',
          { type: 'button', onclick: () => showEntity(entity) },
          h('span.clip', entity.name),
          h('span.score', count(entity.documents, 'document')),
        ),
      ),
    ),
  );
}

/** A page of the passages that name an entity, and a button for the next. */
function passageList(entity, { items, nextCursor }, actions) {
  const rest = h('div.stack.tight');
  const showMore = () =>
    load(
      rest,
      () => actions.mentions(entity, nextCursor),
      (page) => passageList(entity, page, actions),
    );
  // A document that repeats a sentence would give cards that cannot be told apart.
  const distinct = items.filter(
    ({ documentId, quote }, at) =>
      at === items.findIndex((other) => other.documentId === documentId && other.quote === quote),
  );
  return [
    distinct.map(({ documentId, chunkId, title, quote }) =>
      h(
        'button.tile.passage',
        {
          type: 'button',
          onclick: () => openDocument(actions.api, documentId, { chunkId, quotes: [quote] }),
        },
        h('span.lines', h('strong.clip', title), h('span.small', quote)),
      ),
    ),
    nextCursor && fill(rest, button('More passages', showMore, 'link')),
  ];
}

export function entityPanel(entity, { facts, truncated, related }, passages, actions) {
  return [
    h('h2', entity.name),
    h(
      'div.byline.muted.small',
      entity.type && badge(entity.type),
      entity.mentions ? `Mentioned in ${count(entity.mentions, 'chunk')}` : 'A value',
    ),
    entity.descriptions.map((text) => h('p', text)),
    entity.aliases.length > 0 && h('p.muted', `Also called ${entity.aliases.join(', ')}`),
    section(
      'Path',
      entityPicker(actions.api, 'Find a path to…', (other) => actions.showPath(entity, other)),
    ),
    facts.length > 0 &&
      section(
        truncated ? `First ${facts.length} facts` : count(facts.length, 'fact'),
        factList(facts, actions),
      ),
    passages.items.length > 0 && section('Passages', passageList(entity, passages, actions)),
    related.length > 0 && section('Named together with', entityList(related, actions.showEntity)),
    actions.canMerge &&
      h(
        'div',
        button('Merge a duplicate into this', () => actions.merge(entity)),
      ),
  ];
}

export function pathPanel(from, to, { found, facts, truncated }, actions) {
  const none = truncated
    ? 'The search gave up before it found a path.'
    : 'No short chain of facts joins these two.';
  return [
    h('h2', `${from.name} to ${to.name}`),
    found
      ? section(`Shortest path: ${count(facts.length, 'step')}`, factList(facts, actions))
      : h('p.muted', none),
    h(
      'div',
      button(`Back to ${from.name}`, () => actions.showEntity(from), 'link'),
    ),
  ];
}

function factList(facts, { showFact }) {
  return h(
    'ul.plain.facts',
    facts.map((fact) =>
      h(
        'li',
        h(
          'button.tile',
          { type: 'button', onclick: () => showFact(fact) },
          h('span', fact.subject, ' ', h('span.predicate', predicate(fact)), ' ', fact.object),
        ),
      ),
    ),
  );
}

export function factPanel(fact, { api, showEntity }) {
  const end = (entity) => button(entity.name, () => showEntity(entity), 'link');
  const open = ({ documentId, chunkId, quote }) =>
    openDocument(api, documentId, {
      chunkId,
      quotes: quote ? [quote] : [fact.subject, fact.object],
    });
  return [
    h(
      'h2',
      end(subjectOf(fact)),
      ' ',
      h('span.predicate', predicate(fact)),
      ' ',
      end(objectOf(fact)),
    ),
    h(
      'div.byline.muted.small',
      badge(ORIGINS[fact.extractedBy]),
      `Confidence ${fact.confidence.toFixed(2)}`,
    ),
    section(
      `Stated in ${count(fact.sources.length, 'passage')}`,
      fact.sources.map((source, index) =>
        index < QUOTED_SOURCES
          ? quotedSource(api, source, () => open(source))
          : button(h('span.clip', source.documentId), () => open(source), 'line'),
      ),
    ),
  ];
}

function quotedSource(api, { documentId, chunkId }, onclick) {
  const element = h('div');
  load(
    element,
    () => api.get(path`documents/${documentId}`, { include: 'chunks' }),
    (stored) =>
      h(
        'button.tile.source',
        { type: 'button', onclick },
        h(
          'span.lines',
          h('strong.clip', stored.title),
          h('span.muted.small.clip', documentId),
          h('span', stored.chunkList.find(({ id }) => id === chunkId)?.text),
        ),
      ),
  );
  return element;
}
