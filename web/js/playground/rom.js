// The ROM chart. A click writes the character at the cursor.

import { Controls } from '../ui/controls.js';
import { dots, h, setChildren, setText } from '../ui/dom.js';
import { whenChanged } from '../ui/drawer.js';
import { hex } from '../ui/format.js';
import { rove } from '../ui/roving.js';

/**
 * @param {import('./workspace.js').Workspace} workspace
 * @returns {import('../ui/drawer.js').Panel}
 */
export function romPanel(workspace) {
  const prompt = 'Click a character to write it at the cursor.';
  const about = h('p', { class: 'hint' }, prompt);
  const grid = h('div', { class: 'chart', role: 'group', 'aria-label': 'Characters', pointerleave: () => setText(about, prompt) });
  const picker = new Controls(workspace, ['rom']);
  const columns = () => getComputedStyle(grid).gridTemplateColumns.split(' ').length;
  new ResizeObserver(() => grid.isConnected && rove(grid, columns())).observe(grid);

  const draw = whenChanged((/** @type {string} */ _rom) => {
    setChildren(grid, workspace.player.ask('chart').map(({ code, character, rows, line }) => {
      const label = `0x${hex(code)} ${character}`.trim();
      const describe = () => setChildren(about, h('code', {}, line));
      return h('button', {
        type: 'button', 'aria-label': label, title: label, 'data-code': hex(code),
        click: () => workspace.add(line), pointerenter: describe, focusin: describe,
      }, dots(rows));
    }));
    rove(grid, columns());
  });

  return {
    element: h('div', { class: 'rom stack' }, h('div', { class: 'row' }, picker.elements, h('span', { class: 'spacer' }), about), grid),
    update() {
      picker.update();
      draw(String(workspace.player.settings.rom));
    },
  };
}
