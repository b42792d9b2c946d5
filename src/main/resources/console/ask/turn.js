// One question and its streamed answer.
import { openDocument } from '../documents/reader.js';
import { badge, button, fill, h } from '../ui/dom.js';
import { cost, count, place } from '../ui/format.js';
import { errorState, spinner, warnings } from '../ui/states.js';
import { answerText } from './answer-text.js';

const AUTHORS = {
  model: 'Written by the chat model',
  quotes: 'Quoted from the documents',
  none: 'Not answered',
};

export class Turn {
  running = true;
  hits = [];
  /** The numbered passages that the answer is made from; hops may pass through them. */
  sources = [];
  citations = [];

  #api;
  #listeners;
  #reply = null;
  #hitsByMode = {};
  #stopper = new AbortController();
  #answer = h('div.answer', { 'aria-live': 'polite', 'aria-busy': true }, spinner('Searching…'));
  #footer = h('div.stack');

  constructor(api, question, listeners) {
    this.#api = api;
    this.#listeners = listeners;
    this.question = question;
    this.element = h('article.turn', h('h2.question', question), this.#answer, this.#footer);
  }

  async run(history) {
    try {
      this.#finish(await this.#stream(history));
    } catch (error) {
      this.#answer.querySelector('.loading')?.remove();
      fill(
        this.#footer,
        error.name === 'AbortError'
          ? h('p.muted.small', 'Stopped.')
          : errorState(error, () => this.#listeners.onRetry(this.question)),
      );
    }
    this.running = false;
    this.#answer.ariaBusy = 'false';
    this.#listeners.onChange(this);
  }

  stop() {
    this.#stopper.abort();
  }

  /** What a follow-up question should know of this turn. */
  messages() {
    if (!this.#reply) return [];
    return [
      { role: 'user', content: this.question },
      { role: 'assistant', content: this.#reply.answer },
    ];
  }

  /** What another mode of search finds for the same question. */
  async hitsBy(mode) {
    const query = this.#reply?.searchedFor ?? this.question;
    this.#hitsByMode[mode] ??= (await this.#api.post('search', { query, mode })).hits;
    return this.#hitsByMode[mode];
  }

  citationOf(chunkId) {
    return this.citations.find((citation) => citation.chunkId === chunkId);
  }

  /** Opens a passage in its document, with its quotation marked if it is cited. */
  open({ documentId, chunkId }) {
    const quotes = [this.citationOf(chunkId)?.quote].filter(Boolean);
    openDocument(this.#api, documentId, { chunkId, quotes });
  }

  async #stream(history) {
    const body = { query: this.question, history, stream: true, explain: true };
    let text = '';
    for await (const { name, data } of this.#api.events('query', body, this.#stopper.signal)) {
      if (name === 'done') return data;
      if (name === 'error') throw new Error(data.detail);
      if (name === 'sources') {
        this.hits = data.hits;
        this.sources = data.sources;
        fill(this.#answer, spinner('Writing…'));
        this.#listeners.onChange(this);
      } else if (name === 'token') {
        text += data.text;
        this.#showText(text, this.sources);
      }
    }
    throw new Error('The connection closed before the answer was complete.');
  }

  #showText(text, passages) {
    fill(
      this.#answer,
      answerText(text, passages, (passage) => this.open(passage)),
    );
  }

  #finish(reply) {
    this.#reply = reply;
    this.hits = reply.hits;
    this.citations = reply.citations;
    this.#showText(reply.answer, reply.citations);
    const tokens = reply.usage.inputTokens + reply.usage.outputTokens;
    fill(
      this.#footer,
      warnings(reply.warnings),
      h(
        'div.citations',
        reply.citations.map((citation) => this.#citation(citation)),
      ),
      h(
        'div.byline.muted.small',
        badge(AUTHORS[reply.answeredBy]),
        reply.confidence !== undefined &&
          h('span', `Confidence ${Math.round(100 * reply.confidence)}%`),
        tokens > 0 && h('span', count(tokens, 'token')),
        tokens > 0 && cost(reply.usage) && h('span', `Cost ${cost(reply.usage)}`),
        reply.searchedFor && h('span', `Searched for “${reply.searchedFor}”`),
        button('Show how it was found', () => this.#listeners.onSelect(this), 'link.reveal'),
      ),
    );
  }

  #citation(citation) {
    return h(
      'button.tile.citation',
      { type: 'button', onclick: () => this.open(citation) },
      h('span.marker', citation.marker),
      h(
        'span.lines',
        h(
          'span.clip',
          h('strong', citation.title),
          h('span.muted.small', ' ', place(citation) || citation.documentId),
        ),
        h('span.muted.clamp', citation.quote),
      ),
    );
  }
}
