// Messages that belong to no one part of the page.

import { find, h, icon, iconButton, setChildren } from './dom.js';
import { sentence } from './format.js';

let toastTimer = 0;

/**
 * Confirms an action, and goes away by itself.
 * @param {string} text
 */
export function toast(text) {
  const place = find('#toast');
  setChildren(place, h('span', {}, text));
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => setChildren(place), 3000);
}

/**
 * Shows a problem until it is dismissed or another replaces it.
 * @param {unknown} error
 */
export function complain(error) {
  setChildren(find('#notice'), icon('alert'), h('p', {}, sentence(error)), iconButton('close', 'Dismiss', dismiss));
}

export function dismiss() {
  setChildren(find('#notice'));
}

/**
 * @param {string} text
 * @param {string} what
 * @returns {Promise<boolean>} whether the browser allowed it, which it does not on plain HTTP
 */
export async function copy(text, what) {
  try {
    await navigator.clipboard.writeText(text);
    toast(`${what} copied`);
    return true;
  } catch {
    toast('This browser does not let the page copy. Select the text and copy it yourself.');
    return false;
  }
}

/**
 * @param {Blob} blob
 * @param {string} name
 */
export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
