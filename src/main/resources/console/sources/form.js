// Adds or edits a source. Settings that the form has no field for stay as they are.
import { path } from '../api.js';
import { openForm, openMessage } from '../ui/dialogs.js';
import { fill, h } from '../ui/dom.js';
import { checkbox, copyable, field, NAME_RULE, select } from '../ui/forms.js';

export const TYPES = {
  urls: 'Web pages',
  sitemap: 'Sitemap',
  feed: 'Feed',
  notion: 'Notion',
  webhook: 'CMS webhook',
};

const PATTERNS = 'Optional. One pattern a line, such as /blog/ or *.pdf$';
const FIELDS = {
  url: { label: 'Address', required: true },
  urls: { label: 'Pages', hint: 'One address a line.', isList: true, required: true },
  roots: { label: 'Pages and databases', hint: 'One Notion link a line.', isList: true },
  include: { label: 'Only', hint: PATTERNS, isList: true },
  exclude: { label: 'Except', hint: PATTERNS, isList: true },
  token: { label: 'Notion token', hint: 'Left empty, a stored one stays.', isSecret: true },
  secret: {
    label: 'Signing secret',
    hint: 'Left empty, a stored one stays or a new one is made.',
    isSecret: true,
  },
  every: {
    label: 'Sync every',
    hint: 'Such as 15m, 6h or 1d. Left empty, it syncs only on request.',
  },
};
const FIELDS_OF = {
  urls: ['urls', 'every'],
  sitemap: ['url', 'include', 'exclude', 'every'],
  feed: ['url', 'include', 'exclude', 'every'],
  notion: ['roots', 'token', 'every'],
  webhook: ['secret'],
};
const RENDERED = ['urls', 'sitemap', 'feed'];

export function eventsAddress(tenant, name) {
  return new URL(path`v1/tenants/${tenant}/sources/${name}/events`, location.href).href;
}

export function editSource({ api, tenant, source, onSaved }) {
  const { name: storedName, status, ...settings } = source ?? {};
  if (settings.type === 'urls' && settings.url) {
    settings.urls ??= [settings.url];
    delete settings.url;
  }
  const name = h('input', {
    name: 'name',
    ...NAME_RULE,
    value: storedName,
    disabled: Boolean(source),
  });
  const type = select('type', TYPES, settings.type);
  const controls = Object.fromEntries(
    Object.keys(FIELDS).map((key) => [key, control(key, settings[key])]),
  );
  const render = h('input', { name: 'render', checked: settings.render });
  const fields = h('div.stack');
  type.disabled = Boolean(source);
  type.onchange = showFields;

  function showFields() {
    fill(
      fields,
      FIELDS_OF[type.value].map((key) => field(FIELDS[key].label, controls[key], FIELDS[key].hint)),
      RENDERED.includes(type.value) && checkbox('Run the pages’ JavaScript in a browser', render),
    );
  }

  async function submit() {
    if (!source && (await api.all('sources')).some((other) => other.name === name.value)) {
      throw new Error('There is already a source with that name.');
    }
    const entered = Object.fromEntries(
      FIELDS_OF[type.value].map((key) => [key, valueOf(key, controls[key])]),
    );
    const saved = await api.put(path`sources/${name.value}`, {
      ...settings,
      ...entered,
      type: type.value,
      render: (RENDERED.includes(type.value) && render.checked) || undefined,
    });
    if (saved.secret) {
      openMessage(
        'Copy the secret now',
        h('p.muted', 'The CMS posts its events to this address and signs them with this secret.'),
        copyable('Address', eventsAddress(tenant, saved.name)),
        copyable('Secret', saved.secret),
      );
    }
    onSaved();
  }

  showFields();
  openForm(
    {
      title: source ? `Edit ${storedName}` : 'Add a source',
      confirm: h('button.primary', 'Save'),
      submit,
    },
    h('div.pair', field('Name', name), field('Type', type)),
    fields,
  );
}

function control(name, value) {
  const { isList, isSecret, required } = FIELDS[name];
  if (isList) return h('textarea', { name, required, rows: 2, value: value?.join('\n') });
  return h('input', {
    name,
    required,
    value,
    type: isSecret ? 'password' : 'text',
    autocomplete: 'off',
  });
}

/** Undefined for an empty field, which leaves the setting out. */
function valueOf(name, { value }) {
  if (!value.trim()) return undefined;
  return FIELDS[name].isList
    ? value
        .split('\n')
        .map((line) => line.trim())
        .filter(Boolean)
    : value.trim();
}
