// Forms and their fields.
import { button, fill, h } from './dom.js';
import { errorState } from './states.js';

const TYPING_PAUSE_MILLIS = 200;

/** The server's rule for the names of tenants and sources, as properties of an input. */
export const NAME_RULE = {
  required: true,
  pattern: '[a-z0-9][a-z0-9_\\-]{0,62}',
  title: 'Lower-case letters, digits, - and _',
  autocomplete: 'off',
};

/** A form that runs `submit` once at a time and shows its failure, keeping what was typed. */
export function form({ submit, actions, problem }, ...fields) {
  const failure = h('div', problem && errorState({ message: problem }));
  const element = h('form.stack', fields, failure, h('div.actions', actions));
  element.onsubmit = async (event) => {
    event.preventDefault();
    if (element.ariaBusy === 'true') return;
    element.ariaBusy = 'true';
    fill(failure);
    try {
      await submit();
    } catch (error) {
      fill(failure, errorState(error));
    } finally {
      element.ariaBusy = 'false';
    }
  };
  return element;
}

export function field(label, control, hint) {
  return h('label.field', h('span', label), control, hint && h('small.muted', hint));
}

export function checkbox(label, input) {
  input.type = 'checkbox';
  return h('label.check', input, label);
}

/** A select, from `{value: label}`. */
export function select(name, options, value) {
  return h(
    'select',
    { name },
    Object.entries(options).map(([option, label]) =>
      h('option', { value: option, selected: option === value }, label),
    ),
  );
}

/** Runs `action` when typing pauses. */
export function afterTyping(action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, TYPING_PAUSE_MILLIS);
  };
}

/** A value to take elsewhere, such as a new key. */
export function copyable(label, value) {
  const text = h('input.mono', { value, readOnly: true, 'aria-label': label });
  const copy = button('Copy', async () => {
    text.select();
    // Only pages on HTTPS or loopback have a clipboard; elsewhere the text is left selected.
    await navigator.clipboard?.writeText(value).then(
      () => fill(copy, 'Copied'),
      () => {},
    );
  });
  return h('div.field', h('span', label), h('div.row', text, copy));
}
