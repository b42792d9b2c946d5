// What this browser tab remembers. It is gone when the tab closes.

function remember(name, value) {
  if (value) {
    sessionStorage.setItem(name, value);
  } else {
    sessionStorage.removeItem(name);
  }
}

export const session = {
  get key() {
    return sessionStorage.getItem('key');
  },
  set key(key) {
    remember('key', key);
  },
  get tenant() {
    return sessionStorage.getItem('tenant');
  },
  set tenant(id) {
    remember('tenant', id);
  },
  get signedOutBecause() {
    return sessionStorage.getItem('signedOutBecause');
  },
  set signedOutBecause(reason) {
    remember('signedOutBecause', reason);
  },
  clear() {
    ['key', 'signedOutBecause'].forEach((name) => sessionStorage.removeItem(name));
  },
};

/** Moves `#tenant=…&key=…` out of the address bar, and says whether it was there. */
export function takeSignInLink() {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (!fields.has('key') && !fields.has('tenant')) return false;
  history.replaceState(null, '', location.pathname);
  session.key = fields.get('key') ?? session.key;
  session.tenant = fields.get('tenant');
  return true;
}
