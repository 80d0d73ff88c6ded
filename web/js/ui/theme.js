// Light and dark: the system's choice, unless the user has made another.

import { find } from './dom.js';

const KEY = 'lcdtwin-theme';

export function setUpTheme() {
  const root = document.documentElement;
  const system = () => (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
  root.dataset.theme = withStorage((storage) => storage.getItem(KEY)) ?? '';

  find('#theme').addEventListener('click', () => {
    const next = (root.dataset.theme || system()) === 'dark' ? 'light' : 'dark';
    const choice = next === system() ? '' : next;
    root.dataset.theme = choice;
    withStorage((storage) => storage.setItem(KEY, choice));
  });
}

/**
 * Where storage is blocked, the choice lasts for this visit.
 * @template T
 * @param {(storage: Storage) => T} use
 */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
