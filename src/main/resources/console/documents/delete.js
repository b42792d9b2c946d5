// Asks before deleting one document, or all under a prefix.
import { path } from '../api.js';
import { openForm } from '../ui/dialogs.js';
import { h } from '../ui/dom.js';
import { count, number } from '../ui/format.js';
import { afterTyping, field } from '../ui/forms.js';
import { load, toast } from '../ui/states.js';

const EXAMPLES = 5;

export function confirmDelete(api, id, onDeleted) {
  const submit = async () => {
    await api.delete(path`documents/${id}`);
    toast('Deleted 1 document.');
    onDeleted();
  };
  openForm(
    { title: 'Delete this document?', confirm: h('button.danger', 'Delete'), submit },
    h('p.mono', id),
    h('p.muted', 'Its chunks go too, and so do the facts that no other document states.'),
  );
}

export function confirmDeletePrefix(api, suggested, onDeleted) {
  const input = h('input', { name: 'prefix', value: suggested, autocomplete: 'off' });
  const preview = h('div.preview', { role: 'status' });
  const confirm = h('button.danger', { disabled: true }, 'Delete');

  async function look() {
    const prefix = input.value;
    if (!prefix) return { prefix, deleted: 0, items: [] };
    const [{ deleted }, { items }] = await Promise.all([
      api.delete('documents', { prefix, dryRun: true }),
      api.get('documents', { prefix, limit: EXAMPLES }),
    ]);
    return { prefix, deleted, items };
  }

  function show({ prefix, deleted, items }) {
    // Only a prefix whose count has been shown can be deleted.
    confirm.disabled = deleted === 0 || prefix !== input.value;
    if (!prefix) return h('p.muted', 'Type a prefix to see what it matches.');
    if (deleted === 0) return h('p.muted', 'No id starts with that.');
    return [
      h('strong', `${count(deleted, 'document')} will be deleted`),
      h(
        'ul.plain.mono.muted',
        items.map(({ id }) => h('li.clip', id)),
        deleted > items.length && h('li', `and ${number(deleted - items.length)} more`),
      ),
    ];
  }

  async function submit() {
    const { deleted } = await api.delete('documents', { prefix: input.value });
    toast(`Deleted ${count(deleted, 'document')}.`);
    onDeleted();
  }

  input.addEventListener('input', () => (confirm.disabled = true));
  input.addEventListener(
    'input',
    afterTyping(() => load(preview, look, show)),
  );
  load(preview, look, show);
  openForm(
    { title: 'Delete by prefix', confirm, submit },
    field('Ids that start with', input, 'Such as guides/. Case matters.'),
    preview,
  );
}
