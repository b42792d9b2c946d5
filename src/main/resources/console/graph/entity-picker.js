// A search box that suggests entities. Arrow keys move, Enter picks and Escape closes.
import { fill, h } from '../ui/dom.js';
import { afterTyping } from '../ui/forms.js';

const SUGGESTIONS = 8;
let lastId = 0;

export function entityPicker(api, label, onPick) {
  let found = [];
  let active = 0;
  const list = h('ul.plain.suggestions', {
    id: `picker-${lastId++}`,
    role: 'listbox',
    hidden: true,
  });
  const input = h('input', {
    placeholder: label,
    autocomplete: 'off',
    role: 'combobox',
    'aria-label': label,
    'aria-controls': list.id,
    'aria-expanded': false,
    onblur: () => show([]),
    onkeydown,
  });
  input.addEventListener('input', () => show([]));
  input.addEventListener('input', afterTyping(search));

  async function search() {
    const q = input.value.trim();
    if (!q) return;
    const { items, note } = await api
      .get('graph/entities', { q, limit: SUGGESTIONS })
      .catch((error) => ({ items: [], note: error.message }));
    if (q === input.value.trim() && document.activeElement === input) {
      show(items, items.length ? null : (note ?? 'No entity has a name like that.'));
    }
  }

  function show(entities, note) {
    found = entities;
    fill(list, entities.map(option), note && h('li.muted', note));
    list.hidden = !list.hasChildNodes();
    input.ariaExpanded = String(!list.hidden);
    activate(0);
  }

  function option(entity, index) {
    const onmousedown = (event) => {
      event.preventDefault();
      pick(entity);
    };
    return h(
      'li',
      { id: `${list.id}-${index}`, role: 'option', onmousedown },
      h('span.clip', entity.name),
      h('span.muted.small', entity.type),
    );
  }

  function activate(index) {
    active = index;
    found.forEach((_, other) => (list.children[other].ariaSelected = String(other === index)));
    input.setAttribute('aria-activedescendant', found.length ? list.children[index].id : '');
  }

  function pick(entity) {
    input.value = '';
    show([]);
    onPick(entity);
  }

  function onkeydown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && found.length) {
      activate((active + step + found.length) % found.length);
    } else if (event.key === 'Enter') {
      if (found.length) pick(found[active]);
    } else if (event.key === 'Escape' && !list.hidden) {
      show([]);
    } else {
      return;
    }
    event.preventDefault();
  }

  return h('div.picker', input, list);
}
