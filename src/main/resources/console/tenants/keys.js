// A tenant's keys: listing, making and revoking them.
import { path } from '../api.js';
import { openForm, openMessage } from '../ui/dialogs.js';
import { badge, button, h } from '../ui/dom.js';
import { when } from '../ui/format.js';
import { copyable, field, select } from '../ui/forms.js';
import { load } from '../ui/states.js';
import { table } from '../ui/table.js';

const ROLES = { read: 'Read: search, ask and browse', write: 'Write: also add and delete' };

export function keysSection(api) {
  const list = h('div');
  const columns = [
    {
      title: 'Name',
      style: 'grow',
      cell: (key) => h('div.clip', { title: key.id }, key.name ?? key.id),
    },
    { title: 'Role', cell: ({ role }) => badge(role, role === 'write' ? 'hop' : 'plain') },
    { title: 'Created', style: 'optional muted', cell: (key) => when(key.createdAt) },
    {
      title: h('span.unseen', 'Actions'),
      style: 'tools',
      cell: (key) => button('Revoke', () => revoke(key)),
    },
  ];

  function refresh() {
    load(
      list,
      () => api.all('keys'),
      (keys) =>
        keys.length
          ? table(columns, keys)
          : h('p.card.muted', 'No keys yet. Only the admin key can reach this tenant.'),
    );
  }

  function create() {
    const name = h('input', { name: 'name', autocomplete: 'off' });
    const role = select('role', ROLES);
    const submit = async () => {
      const { key } = await api.post('keys', {
        role: role.value,
        name: name.value.trim() || undefined,
      });
      refresh();
      openMessage(
        'Copy the key now',
        h('p.muted', 'Hopline keeps only a digest of it and cannot show it again.'),
        copyable('Key', key),
      );
    };
    openForm(
      { title: 'New key', confirm: h('button.primary', 'Create'), submit },
      field('Name', name, 'Optional: who or what uses it.'),
      field('Role', role),
    );
  }

  function revoke({ id, name }) {
    const submit = async () => {
      await api.delete(path`keys/${id}`);
      refresh();
    };
    openForm(
      { title: 'Revoke this key?', confirm: h('button.danger', 'Revoke'), submit },
      h('p.mono', name ?? id),
      h('p.muted', 'Whatever uses it is refused from now on.'),
    );
  }

  refresh();
  return h(
    'section.stack.tight',
    h('div.row.apart', h('h3.eyebrow', 'Keys'), button('New key', create, 'primary')),
    list,
  );
}
