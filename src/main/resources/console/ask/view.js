// Ask: a conversation, beside the evidence for the selected answer.
import { button, fill, h, pageHeader } from '../ui/dom.js';
import { checkbox } from '../ui/forms.js';
import { icon } from '../ui/icons.js';
import { emptyState, load } from '../ui/states.js';
import { comparison } from './compare.js';
import { hopPicture } from './hops.js';
import { Turn } from './turn.js';

const REMEMBERED_TURNS = 6;
const SUGGESTIONS = 3;

export function askView({ api, canWrite }) {
  let turns = [];
  let selected = null;

  const welcome = h('div.welcome');
  const conversation = h('div.conversation', welcome);
  const evidence = h('div.evidence-body');
  const evidenceTitle = h('h2');
  const compare = h('input', { role: 'switch', name: 'compare', onchange: showEvidence });
  const question = h('textarea', {
    name: 'question',
    rows: 1,
    placeholder: 'Ask about your documents',
    'aria-label': 'Question',
    onkeydown: (event) => {
      if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) submit(event);
    },
  });
  const send = h('button.primary.send', { 'aria-label': 'Ask' }, icon('send'));
  const stop = button('Stop', () => turns.at(-1).stop());
  const restart = button('New conversation', () => {
    turns.at(-1)?.stop();
    turns = [];
    fill(conversation, welcome);
    select(null);
    refresh();
  });

  function submit(event) {
    event.preventDefault();
    if (question.value.trim() && ask(question.value.trim())) question.value = '';
  }

  /** Says whether the question was taken: one is answered at a time. */
  function ask(text) {
    if (turns.at(-1)?.running) return false;
    const history = turns.slice(-REMEMBERED_TURNS).flatMap((turn) => turn.messages());
    const turn = new Turn(api, text, { onChange: changed, onSelect: select, onRetry: ask });
    turns.push(turn);
    welcome.remove();
    conversation.append(turn.element);
    turn.run(history);
    select(turn);
    turn.element.scrollIntoView({ block: 'start' });
    question.focus({ preventScroll: true });
    return true;
  }

  function changed(turn) {
    showControls();
    if (turn !== selected) return;
    showEvidence();
    turn.element.scrollIntoView({ block: 'nearest' });
  }

  function select(turn) {
    selected = turn;
    turns.forEach((other) => other.element.classList.toggle('selected', other === turn));
    showControls();
    showEvidence();
  }

  function showControls() {
    send.hidden = Boolean(turns.at(-1)?.running);
    stop.hidden = !send.hidden;
    restart.hidden = turns.length === 0;
  }

  function showEvidence() {
    fill(evidenceTitle, compare.checked ? 'Two rankings' : 'How it was found');
    if (!selected?.hits.length) {
      const text =
        selected && !selected.running
          ? 'No passages were retrieved for this question.'
          : 'The passages behind an answer appear here, with the names that link one to the next.';
      fill(evidence, emptyState('graph', 'Follow the hops', text));
    } else {
      fill(evidence, compare.checked ? comparison(selected) : hopPicture(selected));
    }
  }

  function greeting([tenant, stats]) {
    if (tenant.documents === 0) {
      return emptyState(
        'documents',
        'There is nothing to ask about yet',
        'Answers come from this tenant’s documents, and it has none.',
        canWrite && h('a.button.primary', { href: '#/documents' }, 'Add documents'),
      );
    }
    const suggestions = stats.mostConnected
      .slice(0, SUGGESTIONS)
      .map(({ name }) => `Tell me about ${name}`);
    return emptyState(
      'ask',
      'What would you like to know?',
      'Ask in your own words. An answer can join facts from several documents.',
      h(
        'div.chips',
        suggestions.map((text) => button(text, () => ask(text), 'chip')),
      ),
    );
  }

  function refresh() {
    if (turns.length) return;
    load(welcome, () => Promise.all([api.get(''), api.get('graph/stats')]), greeting);
    question.focus({ preventScroll: true });
  }

  select(null);
  const element = h(
    'section.view.split.ask',
    h(
      'div.chat',
      pageHeader('Ask', 'Answers from your documents, with their sources.', restart),
      conversation,
      h('form.composer', { onsubmit: submit }, question, stop, send),
    ),
    h(
      'aside.side',
      { 'aria-label': 'Evidence' },
      h('header', evidenceTitle, checkbox('Compare', compare)),
      evidence,
    ),
  );
  return { element, refresh };
}
