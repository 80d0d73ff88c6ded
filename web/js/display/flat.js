/**
 * Where the cells lie along one side, in shares of that side.
 * @typedef {{start: number, size: number, pitch: number, count: number}} Axis
 */

/** Keeps the core's SVG in the document. That has a line for each child, and only changed ones are replaced. */
export class Flat {
  /** @type {{aspect: number, across: Axis, down: Axis} | undefined} */
  grid;
  #parent;
  /** @type {SVGSVGElement | undefined} */
  #svg;
  /** @type {string[]} */
  #lines = [];

  /** @param {HTMLElement} parent */
  constructor(parent) {
    this.#parent = parent;
  }

  /**
   * @param {string} source
   * @returns {boolean} whether the geometry is new
   */
  show(source) {
    const old = this.#lines;
    const lines = (this.#lines = source.trimEnd().split('\n'));
    if (!this.#svg || lines[0] !== old[0] || lines.length !== old.length) {
      this.#svg?.remove();
      this.#svg = parse(source);
      this.#parent.prepend(this.#svg);
      this.grid = gridOf(this.#svg);
      return true;
    }
    const changed = [...lines.keys()].filter((i) => lines[i] !== old[i]);
    const fresh = [...parse(`${lines[0]}${changed.map((i) => lines[i]).join('')}</svg>`).children];
    for (const [n, i] of changed.entries()) this.#svg.children[i - 1].replaceWith(fresh[n]);
    return false;
  }
}

/** @param {string} source */
function parse(source) {
  return /** @type {SVGSVGElement} */ (new DOMParser().parseFromString(source, 'image/svg+xml').querySelector('svg'));
}

/** @param {SVGSVGElement} svg */
function gridOf(svg) {
  const [x, y, width, height, pitchX, pitchY, columns, rows] = (svg.dataset.grid ?? '').split(' ').map(Number);
  const whole = svg.viewBox.baseVal;
  return {
    aspect: whole.width / whole.height,
    across: { start: x / whole.width, size: width / whole.width, pitch: pitchX / whole.width, count: columns },
    // A cell of the 5x10 font is taller than the pitch of the rows that the glass does not have.
    down: { start: y / whole.height, size: height / whole.height, pitch: Math.max(pitchY, height) / whole.height, count: rows },
  };
}
