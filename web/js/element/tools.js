// What an element can have below its picture: buttons, an editor, and the state of a bridge.
import { encodeLink } from '../core/link.js';

/** The editor runs its script this many milliseconds after the last key. */
const TYPING_MS = 200;

/** The playground lies beside the element, unless a bundler has taken this file away from both. */
const PLAYGROUND = import.meta.url.match(/^(.*\/)js\/element\/tools\.js$/)?.[1].concat('index.html') ?? '';

const BRIDGE_STATES = {
  connecting: 'Connecting…',
  waiting: 'Waiting for the source',
  live: 'Live',
  stale: 'Stale: this is the last screen seen',
  gap: 'Live, after a gap',
  ended: 'The source has ended',
  offline: 'Offline: trying again',
};

const sheet = new CSSStyleSheet();
sheet.replaceSync(`
  [part=bar] { align-items: center; gap: 6px; font-size: 14px; line-height: 1.2; white-space: nowrap; overflow: hidden }
  [part=button], [part=script] { box-sizing: border-box; color: inherit; background: #8881; border: 1px solid #8888; border-radius: 6px }
  [part=button] { flex: none; height: 100%; min-width: min(4.6em, 19%); padding: 0 8px; font: inherit; cursor: pointer }
  [part=button]:hover { background: #8883 }
  [part=script] { display: block; width: 100%; height: 100%; padding: 6px 8px; resize: none; font: 14px/1.4 ui-monospace, Menlo, Consolas, monospace; tab-size: 2 }
  [part=link] { margin-left: auto; padding: 8px 2px; color: inherit }
  [part=link], [part=status] { overflow: hidden; text-overflow: ellipsis }
  [part=status]::before { content: ''; display: inline-block; width: 9px; height: 9px; margin-right: 7px; border-radius: 50%; background: #d98a00 }
  [part=status][data-state=live]::before { background: #1a9c48 }
  [part=status][data-state=offline]::before { background: #d33426 }
  :focus-visible { outline: 2px solid Highlight; outline-offset: -2px }`);

export class Tools {
  #player;
  #parts;
  #play = button('Pause', () => this.#playOrPause());
  #step = button('Step', () => this.#player.step(1));
  #replay = button('Replay', () => this.#player.restart());
  #status = part('span', 'status');
  #editor = part('textarea', 'script');
  #link = part('a', 'link');
  #typing = 0;

  /**
   * @param {import('../core/player.js').Player} player
   * @param {import('./session.js').Parts} parts
   * @param {(script: string) => void} run
   */
  constructor(player, parts, run) {
    this.#player = player;
    this.#parts = parts;
    if (!parts.root.adoptedStyleSheets.includes(sheet)) parts.root.adoptedStyleSheets = [...parts.root.adoptedStyleSheets, sheet];
    Object.assign(this.#editor, { ariaLabel: 'Script', spellcheck: false, autocapitalize: 'off' });
    Object.assign(this.#link, { textContent: 'Playground', title: 'Open this script in the playground', target: '_blank', rel: 'noopener' });
    this.#status.setAttribute('role', 'status');
    this.#editor.addEventListener('input', () => {
      clearTimeout(this.#typing);
      this.#typing = setTimeout(() => run(this.#editor.value), TYPING_MS);
      this.#aimLink();
    });
    // Documentation themes have one-key shortcuts, and cannot see that a key went into a shadow root's field.
    for (const type of ['keydown', 'keypress', 'keyup']) this.#editor.addEventListener(type, (event) => event.stopPropagation());
    player.addEventListener('state', () => this.#label());
  }

  /** @param {{controls: boolean, editable: boolean, bridge: boolean}} wanted */
  furnish({ controls, editable, bridge }) {
    const buttons = controls && !bridge ? [this.#play, this.#step, this.#replay] : [];
    fill(this.#parts.bar, [...buttons, ...(bridge ? [this.#status] : []), ...(editable ? [this.#link] : [])]);
    fill(this.#parts.editor, editable ? [this.#editor] : []);
    this.#label();
    this.#aimLink();
  }

  /** @param {string | undefined} script undefined while a capture or a bridge shows */
  set script(script) {
    clearTimeout(this.#typing);
    if (this.#editor.value !== (script ?? '')) this.#editor.value = script ?? '';
    this.#editor.placeholder = script === undefined ? 'Type a script to run in place of this' : '';
    this.#aimLink();
  }

  /** @param {import('../core/mirror.js').Mirror | undefined} mirror */
  follow(mirror) {
    const show = () => {
      this.#status.dataset.state = mirror?.state ?? '';
      this.#status.textContent = mirror ? mirror.problem || BRIDGE_STATES[mirror.state] : 'Not mirroring';
    };
    mirror?.addEventListener('state', show);
    show();
  }

  free() {
    clearTimeout(this.#typing);
    this.furnish({ controls: false, editable: false, bridge: false });
  }

  get #running() {
    const { playing, finished } = this.#player.state;
    return playing && !finished;
  }

  #playOrPause() {
    if (this.#running) this.#player.pause();
    else if (this.#player.state.finished) this.#player.restart();
    else this.#player.resume();
  }

  #label() {
    const label = this.#running ? 'Pause' : 'Play';
    if (this.#play.textContent !== label) this.#play.textContent = label;
  }

  #aimLink() {
    if (!this.#link.isConnected) return;
    const playground = this.#parts.root.host.getAttribute('playground') ?? PLAYGROUND;
    this.#link.hidden = !playground;
    this.#link.href = playground.split('#')[0] + encodeLink({ script: this.#editor.value, settings: this.#player.settings });
    if (!this.#link.protocol.startsWith('http')) this.#link.removeAttribute('href');
  }
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} name
 */
function part(tag, name) {
  const element = document.createElement(tag);
  element.setAttribute('part', name);
  return element;
}

/**
 * @param {string} label
 * @param {() => void} action
 */
function button(label, action) {
  const element = Object.assign(part('button', 'button'), { type: 'button', textContent: label });
  element.addEventListener('click', action);
  return element;
}

/**
 * Leaves the children alone if they are right, so that one of them keeps the focus.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} children
 */
function fill(parent, children) {
  const same = children.length === parent.children.length && children.every((child, i) => child === parent.children[i]);
  if (!same) parent.replaceChildren(...children);
}
