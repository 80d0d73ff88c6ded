// Modal dialogs. Each is made when it opens, and removed when it closes.

import { h, iconButton } from './dom.js';

/**
 * @param {string} title
 * @param {import('./dom.js').Child[]} content
 * @param {number} [width] in pixels, at most
 */
export function openDialog(title, content, width = 620) {
  const dialog = h('dialog', { 'aria-label': title });
  dialog.append(
    h('header', {}, h('h2', {}, title), iconButton('close', 'Close', () => dialog.close())),
    h('div', { class: 'stack', tabindex: 0 }, content));
  dialog.addEventListener('close', () => dialog.remove());
  dialog.addEventListener('mousedown', (event) => event.target === dialog && dialog.close());
  dialog.style.setProperty('--width', `${width}px`);
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
