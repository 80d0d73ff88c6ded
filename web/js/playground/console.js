// The one-line console, which sends calls to the module as it is now.

import { h, icon, setChildren, setText } from '../ui/dom.js';
import { sentence } from '../ui/format.js';
import { CoreError } from '../core/core.js';

/**
 * @param {HTMLFormElement} form
 * @param {import('./workspace.js').Workspace} workspace
 */
export function setUpConsole(form, workspace) {
  /** @type {string[]} */
  const history = [];
  let recalled = 0;
  const output = h('output', { 'data-testid': 'console-output' });
  const input = h('input', {
    type: 'text', 'aria-label': 'Console', placeholder: 'Send now: blink() or 0x18', 'data-testid': 'console',
    autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false', enterkeyhint: 'send',
    input: () => say(''),
    keydown(/** @type {KeyboardEvent} */ event) {
      const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (!step) return;
      event.preventDefault();
      recalled = Math.min(Math.max(recalled + step, 0), history.length);
      input.value = history[recalled] ?? '';
    },
  });

  /**
   * @param {string} text
   * @param {string} [severity]
   */
  function say(text, severity = '') {
    output.dataset.severity = severity;
    setText(output, text);
  }

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const line = input.value.trim();
    if (!line) return;
    try {
      say(workspace.send(line));
      if (history.at(-1) !== line) history.push(line);
      recalled = history.length;
      input.value = '';
    } catch (error) {
      const [first] = error instanceof CoreError ? error.errors : [];
      say(first ? mistake(first) : sentence(error), 'error');
    }
  });
  workspace.addEventListener('run', () => say(''));

  setChildren(form, output, h('div', { class: 'prompt' }, input, h('button', { class: 'quiet square', 'aria-label': 'Send the line', title: 'Send the line' }, icon('send'))));
}

/** @param {import('../core/types.js').ScriptError} error */
export function mistake({ message, suggestion }) {
  return `${sentence(message)} ${sentence(suggestion)}`.trim();
}
