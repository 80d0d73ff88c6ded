// A list of any length, of which only the rows in view exist.

import { h, setChildren } from './dom.js';

const ROW_HEIGHT = 26;
/** Browsers cap an element's height, Firefox at about 17 million pixels. Past this the list is scaled. */
const TALLEST = 8_000_000;

export class LongList {
  #rows = h('div', { class: 'rows' });
  #spacer = h('div', { class: 'extent' }, this.#rows);
  #first = 0;
  #end = 0;
  #selected = -1;
  #makeRows;

  /**
   * @param {string} label
   * @param {(from: number, count: number) => HTMLElement[]} makeRows
   * @param {(index: number) => void} choose
   */
  constructor(label, makeRows, choose) {
    this.#makeRows = makeRows;
    this.element = h('div', {
      class: 'long-list', role: 'listbox', tabindex: 0, 'aria-label': label,
      scroll: () => this.#draw(),
      click: (/** @type {MouseEvent} */ { target }) => {
        const row = target instanceof Element && target.closest('[data-index]');
        if (row) choose(Number(row.getAttribute('data-index')));
      },
      keydown: (/** @type {KeyboardEvent} */ event) => {
        const index = this.#target(event.key);
        if (index === undefined || this.#end === this.#first) return;
        event.preventDefault();
        choose(Math.min(Math.max(index, this.#first), this.#end - 1));
      },
    }, this.#spacer);
    // A list that leaves the page forgets how far it was scrolled.
    new ResizeObserver(() => {
      this.#reveal();
      this.#draw();
    }).observe(this.element);
  }

  /**
   * Shows the items from first to before end, and scrolls to the selected one if it is new.
   * @param {number} first
   * @param {number} end
   * @param {number} selected
   */
  show(first, end, selected) {
    const moved = selected !== this.#selected;
    [this.#first, this.#end, this.#selected] = [first, end, selected];
    this.#spacer.style.height = `${Math.min((end - first) * ROW_HEIGHT, TALLEST)}px`;
    if (moved) this.#reveal();
    this.#draw();
  }

  /** @param {string} key */
  #target(key) {
    const page = Math.floor(this.element.clientHeight / ROW_HEIGHT);
    /** @type {Record<string, number | undefined>} */
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
    const step = steps[key];
    return step === undefined ? undefined : this.#selected + step;
  }

  /** How many pixels of rows pass for each pixel scrolled. */
  #scale() {
    const view = this.element.clientHeight;
    return Math.max(((this.#end - this.#first) * ROW_HEIGHT - view) / (TALLEST - view), 1);
  }

  #reveal() {
    const { scrollTop, clientHeight } = this.element;
    const top = (this.#selected - this.#first) * ROW_HEIGHT;
    const offset = top - scrollTop * this.#scale();
    if (offset < 0 || offset + ROW_HEIGHT > clientHeight) {
      this.element.scrollTop = (top - (clientHeight - ROW_HEIGHT) / 2) / this.#scale();
    }
  }

  #draw() {
    const { scrollTop, clientHeight } = this.element;
    const passed = Math.max(scrollTop, 0) * this.#scale();
    const from = this.#first + Math.floor(passed / ROW_HEIGHT);
    const rows = this.#makeRows(from, Math.ceil(clientHeight / ROW_HEIGHT) + 1);
    this.element.removeAttribute('aria-activedescendant');
    rows.forEach((row, i) => this.#label(row, from + i));
    // A click is lost if its row is replaced between press and release, so equal rows stay.
    const old = this.#rows.children;
    if (old.length !== rows.length || rows.some((row, i) => !row.isEqualNode(old[i]))) setChildren(this.#rows, rows);
    this.#rows.style.translate = `0 ${scrollTop - (passed % ROW_HEIGHT)}px`;
  }

  /**
   * @param {HTMLElement} row
   * @param {number} index
   */
  #label(row, index) {
    row.role = 'option';
    row.id = `item-${index}`;
    row.dataset.index = String(index);
    row.ariaSelected = String(index === this.#selected);
    row.ariaPosInSet = String(index - this.#first + 1);
    row.ariaSetSize = '-1';
    if (index === this.#selected) this.element.setAttribute('aria-activedescendant', row.id);
  }
}
