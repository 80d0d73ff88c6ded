// The timeline: every transfer in words, and the waveform of the chosen one.

import { h, setChildren, setText } from './dom.js';
import { whenChanged } from './drawer.js';
import { count, hex, moment } from './format.js';
import { LongList } from './long-list.js';
import { waveform } from './waveform.js';

/**
 * @typedef {import('../core/player.js').Player} Player
 * @typedef {import('../core/types.js').Transfer} Transfer
 * @typedef {import('../core/types.js').Finding} Finding
 */

/**
 * The chosen transfer is always the last one before the moment on show.
 * @param {Player} player
 * @returns {import('./drawer.js').Panel}
 */
export function timelinePanel(player) {
  const list = new LongList('Transfers',
    (from, n) => player.ask('transfers', from, n).map((transfer) => row(transfer, player.findings())),
    (index) => player.goTo(index));
  const total = h('p', { class: 'total hint', 'data-testid': 'transfer-count' });
  const detail = h('div', { class: 'detail stack', tabindex: 0, role: 'group', 'aria-label': 'Waveform', 'data-testid': 'waveform' });
  const drawDetail = whenChanged((/** @type {import('../core/types.js').Waveform | null} */ wave) => {
    setChildren(detail, wave ? waveform(wave) : h('p', { class: 'hint' }, 'Choose a transfer to see its waveform and its timing.'));
  });

  return {
    element: h('div', { class: 'timeline flush' }, h('div', { class: 'log' }, list.element, total), detail),
    update() {
      const { firstTransfer, transfers, transfer } = player.state;
      const dropped = firstTransfer > 0 ? `, of which the last ${(transfers - firstTransfer).toLocaleString('en')} are kept` : '';
      setText(total, count(transfers, 'transfer') + dropped);
      list.show(firstTransfer, transfers, transfer);
      drawDetail(player.ask('waveform', transfer));
    },
  };
}

/**
 * @param {Transfer} transfer
 * @param {Finding[]} findings
 */
function row({ index, at, kind, value, words, ignored }, findings) {
  const finding = findings.find(({ transfer }) => transfer === index);
  return h('div', { class: ignored ? 'transfer ignored' : 'transfer', 'data-severity': finding?.severity, title: words },
    h('span', { class: 'at mono' }, moment(at, 6)),
    h('span', { class: `value mono ${kind}` }, hex(value)),
    h('span', { class: 'words' }, words),
    finding && h('span', { class: 'badge' }, finding.rule));
}
