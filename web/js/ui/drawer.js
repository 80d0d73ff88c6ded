// The row of tabs under the display, and the panel that one of them opens.

import { h, icon, setChildren, setText } from './dom.js';
import { rove } from './roving.js';

/**
 * @typedef {{ element: HTMLElement, update?: () => void }} Panel
 * @typedef {{ id: string, label: string, make: () => Panel }} Tab
 */

/** A panel is made when first opened, and kept up to date only while it is open. */
export class Drawer {
  /** @type {Map<string, { tab: Tab, button: HTMLElement, badge: HTMLElement, panel?: Panel }>} */
  #entries = new Map();
  #body = h('div', { id: 'panel', class: 'panel', role: 'tabpanel', tabindex: 0, hidden: true });
  #open = '';
  #frame = 0;

  /**
   * @param {HTMLElement} root
   * @param {Tab[]} tabs
   */
  constructor(root, tabs) {
    const list = h('div', { class: 'tabs', role: 'tablist', 'aria-label': 'Tools' });
    for (const tab of tabs) {
      const badge = h('span', { class: 'badge' });
      const button = h('button', {
        type: 'button', role: 'tab', id: `tab-${tab.id}`, 'aria-selected': false, 'aria-controls': 'panel',
        click: () => this.open(this.#open === tab.id ? '' : tab.id),
      }, icon(tab.id), tab.label, badge);
      this.#entries.set(tab.id, { tab, button, badge });
      list.append(button);
    }
    rove(list);
    setChildren(root, list, this.#body);
    root.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape') return;
      this.#entries.get(this.#open)?.button.focus();
      this.open('');
    });
  }

  /** @param {string} id a tab, or '' to close the drawer */
  open(id) {
    this.#open = id;
    for (const [key, { button }] of this.#entries) button.ariaSelected = String(key === id);
    const entry = this.#entries.get(id);
    this.#body.hidden = !entry;
    if (!entry) return;
    entry.panel ??= entry.tab.make();
    this.#body.setAttribute('aria-labelledby', entry.button.id);
    setChildren(this.#body, entry.panel.element);
    this.#body.scrollTop = 0;
    entry.panel.update?.();
  }

  /** Brings the open panel up to date, at most once a frame. */
  refresh() {
    if (!this.#open || this.#frame) return;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      this.#entries.get(this.#open)?.panel?.update?.();
    });
  }

  /**
   * @param {string} id
   * @param {string} text
   * @param {string} severity
   */
  badge(id, text, severity) {
    const badge = this.#entries.get(id)?.badge;
    if (!badge) return;
    setText(badge, text);
    badge.dataset.severity = severity;
  }
}

/**
 * Wraps a drawing function so that it runs only when its data differs from the last time.
 * @template T
 * @param {(data: T) => void} draw
 * @returns {(data: T) => void}
 */
export function whenChanged(draw) {
  let drawn = '';
  return (data) => {
    const key = JSON.stringify(data);
    if (key === drawn) return;
    drawn = key;
    draw(data);
  };
}
