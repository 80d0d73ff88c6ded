// The list of the script's calls.

import { openDialog } from '../ui/dialog.js';
import { h, table } from '../ui/dom.js';

/** @param {import('../core/player.js').Player} player */
export function openReference(player) {
  const loops = [
    { usage: 'repeat(count) { … }', help: 'Runs the calls so many times.' },
    { usage: 'forever { … }', help: 'Runs the calls without end.' },
    { usage: 'byte name[8] = {…}', help: 'Declares the rows of a custom character.' },
  ];
  const rows = [...player.ask('calls'), ...loops].map(({ usage, help }) => h('tr', {}, h('td', {}, h('code', { class: 'token-call' }, usage)), h('td', {}, help)));
  openDialog('Calls', [
    h('p', { class: 'hint' }, 'The calls of Arduino’s LiquidCrystal, with “lcd.” and “;” optional, and some below them. There are no variables or expressions.'),
    h('div', { class: 'reference' }, table(['Call', 'What it does'], rows)),
  ], 780);
}
