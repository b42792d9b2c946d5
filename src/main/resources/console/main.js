// Starts the console: the sign-in page without a key, the shell with one.
import { Api } from './api.js';
import { session, takeSignInLink } from './session.js';
import { Shell } from './shell.js';
import { signInPage } from './sign-in.js';
import { restoreTheme } from './theme.js';

const app = document.getElementById('app');
let shell = null;

async function signIn(key) {
  const identity = await new Api(key).get('me');
  const api = new Api(key, { onRefused: (error) => signOut(error.message) });
  const opened = await Shell.open(api, identity, () => signOut());
  session.key = key;
  shell = opened;
  app.replaceChildren(shell.element);
  shell.route();
}

// Loading the page again is the sure way to drop all that the key has fetched.
function signOut(reason) {
  session.clear();
  session.signedOutBecause = reason;
  location.replace(location.pathname);
}

function showSignIn(problem) {
  app.replaceChildren(signInPage(signIn, problem));
  app.querySelector('input').focus();
}

window.addEventListener('hashchange', () => {
  if (takeSignInLink()) {
    location.reload();
  } else {
    shell?.route();
  }
});

// A file dropped beside the drop zone would otherwise replace the page.
for (const type of ['dragover', 'drop']) {
  window.addEventListener(type, (event) => {
    if (event.dataTransfer.types.includes('Files')) event.preventDefault();
  });
}

takeSignInLink();
restoreTheme();
if (session.key) {
  signIn(session.key).catch((error) => {
    if (error.status === 401) session.clear();
    showSignIn(error.message);
  });
} else {
  showSignIn(session.signedOutBecause);
  session.clear();
}
