// The glyph editor: draws the custom characters, into the script and so onto the glass.

import { button, dots, h, setChildren, setText } from '../ui/dom.js';
import { whenChanged } from '../ui/drawer.js';
import { copy } from '../ui/notices.js';
import { rove } from '../ui/roving.js';

const COLUMNS = 5;
const ALL_DOTS = 0x1f;

/**
 * @param {import('./workspace.js').Workspace} workspace
 * @returns {import('../ui/drawer.js').Panel}
 */
export function glyphsPanel(workspace) {
  const { player } = workspace;
  let code = 0;
  /** @type {number[]} */
  let rows = [];

  const draw = (/** @type {number[]} */ next) => {
    rows = next;
    workspace.drawGlyph(code, rows);
    update();
  };
  const grid = makeGrid(() => rows, draw);
  const slots = player.ask('glyphs', code).all.map((_, i) => h('button', {
    type: 'button', class: 'slot', 'aria-label': `Custom character ${i}`,
    click() {
      code = i;
      update();
    },
  }));
  const picker = h('div', { class: 'slots', role: 'group', 'aria-label': 'Custom characters' }, slots);
  rove(picker);
  const source = h('pre', { class: 'code', tabindex: 0, 'data-testid': 'glyph-source' });

  const show = whenChanged((/** @type {{ all: number[][], source: string, chosen: number }} */ glyphs) => {
    slots.forEach((slot, i) => {
      slot.ariaPressed = String(i === code);
      setChildren(slot, h('span', { class: 'swatch' }, dots(glyphs.all[i])), h('span', { class: 'mono' }, i));
    });
    rows = glyphs.all[code];
    grid.show();
    setText(source, glyphs.source);
  });
  const update = () => show({ ...player.ask('glyphs', code), chosen: code });

  return {
    element: h('div', { class: 'glyphs' },
      grid.element,
      h('div', { class: 'stack' },
        picker,
        h('p', { class: 'hint' }, 'Click or drag on the dots. The script and the glass follow.'),
        source,
        h('div', { class: 'row' },
          button('Clear', () => draw(rows.map(() => 0)), { class: 'small' }),
          button('Invert', () => draw(rows.map((row) => row ^ ALL_DOTS)), { class: 'small' }),
          button('Write at the cursor', () => workspace.add(`write(${code})`), { class: 'small' }),
          h('span', { class: 'spacer' }),
          button('Copy C', () => copy(source.textContent ?? '', 'C source'), { class: 'small' })))),
    update,
  };
}

/**
 * @param {() => number[]} current
 * @param {(rows: number[]) => void} draw
 */
function makeGrid(current, draw) {
  const place = (/** @type {number} */ i) => ({ y: Math.floor(i / COLUMNS), mask: 16 >> i % COLUMNS });
  const lit = (/** @type {number} */ i) => Boolean(current()[place(i).y] & place(i).mask);
  const set = (/** @type {number} */ i, /** @type {boolean} */ on) => {
    const { y, mask } = place(i);
    if (lit(i) !== on) draw(current().with(y, current()[y] ^ mask));
  };

  let ink = false;
  const cells = Array.from({ length: 8 * COLUMNS }, (_, i) => h('button', {
    type: 'button', 'aria-label': `Row ${place(i).y + 1}, dot ${(i % COLUMNS) + 1}`,
    // A pointer paints as it goes down, so only the keyboard's clicks are left for this.
    click: (/** @type {MouseEvent} */ event) => event.detail === 0 && set(i, !lit(i)),
    pointerdown(/** @type {PointerEvent} */ event) {
      if (event.button !== 0) return;
      cells[i].releasePointerCapture(event.pointerId);
      ink = !lit(i);
      set(i, ink);
    },
    pointerenter: (/** @type {PointerEvent} */ event) => event.buttons === 1 && set(i, ink),
  }));
  const element = h('div', { class: 'canvas', role: 'group', 'aria-label': 'Dots' }, cells);
  rove(element, COLUMNS);
  return { element, show: () => cells.forEach((cell, i) => (cell.ariaPressed = String(lit(i)))) };
}
