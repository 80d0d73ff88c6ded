// The script editor: a real textarea, over a coloured copy of the lines that are in view.

import { h, setChildren } from '../ui/dom.js';

/**
 * @typedef {import('../core/types.js').Token} Token
 * @typedef {{ line: number, column?: number, severity: string, text: string }} Mark
 */

/** How many lines above the view are tokenized too, in case a comment starts there. */
const LOOK_BACK = 200;
/** Longer lines stay plain: they would make more elements than anyone can read. */
const LONGEST_COLOURED = 2000;
const INDENT = '  ';

export class Editor {
  #root;
  #area;
  #lines;
  /** @type {(text: string) => Token[]} */
  #tokenize = () => [];
  /** @type {string[]} */
  #text = [];
  /** @type {Map<number, Mark>} */
  #marks = new Map();
  #current = 0;

  /**
   * @param {HTMLTextAreaElement} area
   * @param {HTMLElement} lines
   */
  constructor(area, lines) {
    this.#root = /** @type {HTMLElement} */ (area.parentElement);
    this.#area = area;
    this.#lines = lines;
    this.#root.classList.add('coloured');
    area.addEventListener('input', () => this.#read());
    area.addEventListener('scroll', () => this.#draw());
    area.addEventListener('keydown', (event) => this.#keepIndent(event));
    new ResizeObserver(() => this.#draw()).observe(area);
    this.#read();
  }

  get value() {
    return this.#area.value;
  }

  /** Sets the text, without an input event. */
  set value(text) {
    this.#area.value = text;
    this.#read();
  }

  /** @param {(text: string) => Token[]} tokenize */
  colourWith(tokenize) {
    this.#tokenize = tokenize;
    this.#draw();
  }

  /** @param {Mark[]} marks of several on one line, the first shows */
  mark(marks) {
    this.#marks = new Map(marks.toReversed().map((mark) => [mark.line, mark]));
    this.#draw();
  }

  /** @param {number} line the line that is running, or 0 */
  highlight(line) {
    if (line === this.#current) return;
    this.#current = line;
    this.#draw();
  }

  /** @param {number} line */
  reveal(line) {
    const area = this.#area;
    const height = this.#lineHeight();
    const top = (Math.min(line, this.#text.length) - 1) * height;
    if (top < area.scrollTop || top + 2 * height > area.scrollTop + area.clientHeight) {
      area.scrollTop = top - area.clientHeight / 2;
    }
  }

  /**
   * Puts the caret at a place.
   * @param {number} line
   * @param {number} [column]
   */
  goTo(line, column = 1) {
    const start = this.#text.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    const offset = start + unitsBefore(this.#text[line - 1] ?? '', column);
    this.#area.focus();
    this.#area.setSelectionRange(offset, offset);
    this.reveal(line);
  }

  #lineHeight() {
    return parseFloat(getComputedStyle(this.#area).lineHeight);
  }

  #read() {
    this.#text = this.#area.value.split('\n');
    this.#root.style.setProperty('--digits', String(Math.max(2, String(this.#text.length).length)));
    this.#draw();
  }

  #draw() {
    const { scrollTop, scrollLeft, clientHeight } = this.#area;
    const height = this.#lineHeight();
    const first = Math.max(Math.floor(scrollTop / height) - 1, 0);
    const end = Math.min(first + Math.ceil(clientHeight / height) + 2, this.#text.length);
    const from = Math.max(first - LOOK_BACK, 0);
    const context = this.#text.slice(from, end).map((text) => (text.length > LONGEST_COLOURED ? '' : text));
    const tokens = this.#tokenize(context.join('\n'));

    const rows = [];
    let offset = 0;
    for (let i = from; i < end; i++) {
      const next = offset + context[i - from].length;
      if (i >= first) rows.push(this.#row(i + 1, tokensWithin(tokens, offset, next)));
      offset = next + 1;
    }
    setChildren(this.#lines, rows);
    this.#lines.style.translate = `0 ${first * height - scrollTop}px`;
    this.#lines.style.setProperty('--scrolled', `${-scrollLeft}px`);
  }

  /**
   * @param {number} line
   * @param {Token[]} tokens
   */
  #row(line, tokens) {
    const text = this.#text[line - 1];
    const mark = this.#marks.get(line);
    const fault = mark?.column ? unitsBefore(text, mark.column) : -1;
    const parts = [];
    let done = 0;
    for (const { kind, start, end } of tokens) {
      const faulty = start <= fault && fault < end ? ' fault' : '';
      parts.push(text.slice(done, start), h('span', { class: `token-${kind}${faulty}` }, text.slice(start, end)));
      done = end;
    }
    parts.push(text.slice(done), mark && h('span', { class: 'remark' }, mark.text));
    return h('div', { class: line === this.#current ? 'line current' : 'line', 'data-severity': mark?.severity },
      h('span', { class: 'number' }, line),
      h('span', { class: 'text' }, h('span', {}, parts)));
  }

  /**
   * Tab is left alone, so that the keyboard can leave the editor.
   * @param {KeyboardEvent} event
   */
  #keepIndent(event) {
    if (event.key !== 'Enter' || event.ctrlKey || event.metaKey || event.isComposing) return;
    const before = this.value.slice(0, this.#area.selectionStart);
    const line = before.slice(before.lastIndexOf('\n') + 1);
    const indent = line.slice(0, line.length - line.trimStart().length) + (line.trimEnd().endsWith('{') ? INDENT : '');
    // No other way of inserting text keeps the undo history.
    if (indent && document.execCommand('insertText', false, `\n${indent}`)) event.preventDefault();
  }
}

/**
 * Returns the parts of the tokens that lie in a range, counted from its start.
 * @param {Token[]} tokens
 * @param {number} from
 * @param {number} to
 */
function tokensWithin(tokens, from, to) {
  return tokens
    .filter(({ start, end }) => start < to && end > from)
    .map(({ kind, start, end }) => ({ kind, start: Math.max(start, from) - from, end: Math.min(end, to) - from }));
}

/**
 * The core counts columns in characters, and strings count UTF-16 units.
 * @param {string} text
 * @param {number} column
 */
function unitsBefore(text, column) {
  return [...text].slice(0, column - 1).join('').length;
}
