// The page that asks for a key.
import { h, logo } from './ui/dom.js';
import { field, form } from './ui/forms.js';

export function signInPage(signIn, problem) {
  const key = h('input', { name: 'key', type: 'password', required: true, autocomplete: 'off' });
  const submit = () => {
    const given = key.value.trim();
    if (/[^ -~]/.test(given))
      throw new Error('That is not a key: it has characters that no key has.');
    return signIn(given);
  };
  return h(
    'main.sign-in',
    h(
      'div.card',
      logo(),
      h('h1', 'Sign in'),
      h('p.muted', 'Use a tenant’s key, or the admin key to manage all tenants.'),
      form(
        { submit, problem, actions: [h('button.primary', 'Sign in')] },
        field('Key', key, 'It is kept in this browser tab only.'),
      ),
    ),
    h('p.muted.small', 'The server says where the admin key is when it starts.'),
  );
}
