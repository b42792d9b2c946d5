// Tenants, for the admin: what each holds and has used.
import { openDrawer, openForm } from '../ui/dialogs.js';
import { button, figures, h, pageHeader } from '../ui/dom.js';
import { cost, number } from '../ui/format.js';
import { field, NAME_RULE } from '../ui/forms.js';
import { iconButton } from '../ui/icons.js';
import { emptyState, load, toast, warnings } from '../ui/states.js';
import { table } from '../ui/table.js';
import { keysSection } from './keys.js';

const chatTokens = ({ usage }) => usage.inputTokens + usage.outputTokens;

export function tenantsView({ api, loadTenants, openTenant }) {
  const body = h('div.stack');
  const figure = (title, value) => ({
    title,
    style: 'optional number',
    cell: (tenant) => number(value(tenant)),
  });
  const columns = [
    {
      title: 'Tenant',
      style: 'grow',
      cell: ({ id }) => button(id, () => openTenant(id), 'link.title.clip'),
    },
    figure('Documents', (tenant) => tenant.documents),
    figure('Chunks', (tenant) => tenant.chunks),
    figure('Facts', (tenant) => tenant.facts),
    figure('Chat tokens', chatTokens),
    {
      title: h('span.unseen', 'Actions'),
      style: 'tools',
      cell: (tenant) =>
        h(
          'div.row',
          button('Keys and usage', () => openDetails(tenant)),
          iconButton('trash', `Delete ${tenant.id}`, () => confirmDelete(tenant)),
        ),
    },
  ];
  const costColumn = { title: 'Cost', style: 'optional number', cell: ({ usage }) => cost(usage) };
  const columnsWithCost = [...columns.slice(0, -1), costColumn, columns.at(-1)];

  function refresh() {
    load(body, loadTenants, (tenants) => {
      if (tenants.length === 0) {
        return emptyState(
          'tenants',
          'There are no tenants',
          'Create one for each customer or project.',
        );
      }
      const total = (value) => number(tenants.reduce((sum, tenant) => sum + value(tenant), 0));
      return [
        figures({
          Tenants: number(tenants.length),
          Documents: total((tenant) => tenant.documents),
          'Texts embedded': total((tenant) => tenant.usage.embeddedTexts),
          'Chat tokens': total(chatTokens),
        }),
        table(tenants.some(({ usage }) => cost(usage)) ? columnsWithCost : columns, tenants),
      ];
    });
  }

  function openDetails(tenant) {
    const { id, chunks, usage, settings, embedder, embedderChange, vectorIndex } = tenant;
    const limit = settings.monthlyTokens === undefined ? '' : ` of ${number(settings.monthlyTokens)}`;
    openDrawer(
      id,
      warnings([tenant.blockedBy, vectorIndex?.error].filter(Boolean)),
      keysSection(api.tenant(id)),
      h('h3.eyebrow', 'Usage so far'),
      figures({
        'Texts embedded': number(usage.embeddedTexts),
        'Embedding calls': number(usage.embeddingCalls),
        'Embedding tokens': number(usage.embeddingTokens),
        'Chat calls': number(usage.chatCalls),
        'Input tokens': number(usage.inputTokens),
        'Output tokens': number(usage.outputTokens),
        'Tokens this month': number(tenant.tokensThisMonth) + limit,
        ...(cost(usage) && { Cost: cost(usage) }),
      }),
      embedder &&
        h('p.muted.small', `Embedded with ${embedder.name}, in ${embedder.dimension} dimensions.`),
      embedderChange && h('p.muted.small', describeChange(embedderChange, id, chunks)),
    );
  }

  function describeChange({ to, job, embeddedChunks }, id, chunks) {
    return job
      ? `Changing to ${to}: ${number(embeddedChunks)} of ${number(chunks)} chunks are embedded.`
      : `The server now embeds with ${to}. To change to it, run: hopline tenants reindex ${id}`;
  }

  function create() {
    const id = h('input', { name: 'id', ...NAME_RULE });
    const submit = async () => {
      const tenants = await loadTenants();
      if (tenants.some((tenant) => tenant.id === id.value))
        throw new Error('That tenant already exists.');
      await api.tenant(id.value).put('');
      refresh();
    };
    openForm(
      { title: 'New tenant', confirm: h('button.primary', 'Create'), submit },
      field('Id', id, `${NAME_RULE.title}.`),
    );
  }

  function confirmDelete({ id }) {
    const confirm = h('button.danger', { disabled: true }, 'Delete');
    const typed = h('input', {
      name: 'id',
      autocomplete: 'off',
      oninput: () => (confirm.disabled = typed.value !== id),
    });
    const submit = async () => {
      await api.tenant(id).delete('');
      toast(`Deleted the tenant ${id}.`);
      refresh();
    };
    openForm(
      { title: `Delete ${id}?`, confirm, submit },
      h('p.muted', 'Its documents, graph, sources and keys are erased. This cannot be undone.'),
      field('Type its id to confirm', typed),
    );
  }

  const element = h(
    'section.view.page',
    pageHeader(
      'Tenants',
      'Each has its own documents, graph and keys.',
      button('New tenant', create, 'primary'),
    ),
    body,
  );
  return { element, refresh };
}
