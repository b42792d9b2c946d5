// Merging duplicate entities, and undoing that.
import { path } from '../api.js';
import { openDrawer, openForm } from '../ui/dialogs.js';
import { button, fill, h } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import { emptyState, load, orToast, toast } from '../ui/states.js';
import { entityPicker } from './entity-picker.js';

export function confirmMerge(api, entity, onMerged) {
  const names = new Set();
  const chosen = h('div.chips');
  const confirm = h('button.primary', { disabled: true }, 'Merge');

  function showChosen() {
    confirm.disabled = names.size === 0;
    fill(
      chosen,
      [...names].map((name) =>
        button(
          [name, icon('close')],
          () => {
            names.delete(name);
            showChosen();
          },
          'chip',
        ),
      ),
    );
  }

  async function submit() {
    const rule = await api.post('graph/merges', { into: entity.name, names: [...names] });
    rule.warnings?.forEach((warning) => toast(warning, 'bad'));
    toast('Merged. “Merge rules” can undo it.');
    onMerged();
  }

  openForm(
    { title: `Merge into ${entity.name}`, confirm, submit },
    h(
      'p.muted',
      'A duplicate’s facts move to this entity and its name becomes an alias. No document changes.',
    ),
    entityPicker(api, 'Find a duplicate', ({ name }) => {
      names.add(name);
      showChosen();
    }),
    chosen,
  );
}

export function openMerges(api, canWrite, onChanged) {
  const list = h('div.stack.tight');
  const refresh = () =>
    load(
      list,
      () => api.all('graph/merges'),
      (rules) =>
        rules.length
          ? rules.map(row)
          : emptyState(
              'graph',
              'No merge rules',
              'When two names are merged into one entity, the rule is listed here.',
            ),
    );

  function row({ id, into, names, keepApart }) {
    const undo = orToast(async () => {
      await api.delete(path`graph/merges/${id}`);
      refresh();
      onChanged();
    });
    const text = keepApart
      ? [keepApart.join(', '), h('span.muted', ' are kept apart')]
      : [names.join(', '), h('span.muted', ' merged into '), into];
    return h('div.card.row.apart', h('span', text), canWrite && button('Undo', undo));
  }

  openDrawer('Merge rules', list);
  refresh();
}
