// Light or dark: the system's choice until the user makes one.
const system = matchMedia('(prefers-color-scheme: dark)');

function apply() {
  document.documentElement.dataset.theme =
    localStorage.getItem('theme') ?? (system.matches ? 'dark' : 'light');
  window.dispatchEvent(new Event('themechange'));
}

export function restoreTheme() {
  system.addEventListener('change', apply);
  apply();
}

export function toggleTheme() {
  const isDark = document.documentElement.dataset.theme === 'dark';
  localStorage.setItem('theme', isDark ? 'light' : 'dark');
  apply();
}
