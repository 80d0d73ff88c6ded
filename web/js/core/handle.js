// A player's counterpart in the core, which is made anew if the core fails.

import { CoreError, loadCore } from './core.js';

/** @typedef {import('./core.js').Argument} Argument */

/** An input that fails again this soon after it was restored is not restored again. */
const RELAPSE_MS = 10_000;

export class Handle {
  /** @type {import('./core.js').Core | undefined} */
  #core;
  #id = 0;
  #freed = false;
  #failedAt = -Infinity;
  #program;
  #creation;
  #recovered;
  #died = () => this.#recover(new CoreError('lcdtwin\'s core stopped, and has been started again.', { panic: true }));

  /**
   * @param {import('./core.js').Program} program
   * @param {() => Argument[]} creation the arguments of the core's `create`
   * @param {(error: Error, relapse: boolean) => void} recovered called when the handle works again, or never will
   */
  constructor(program, creation, recovered) {
    this.#program = program;
    this.#creation = creation;
    this.#recovered = recovered;
  }

  get ready() {
    return this.#core !== undefined;
  }

  async open() {
    const core = await loadCore(this.#program);
    if (this.#freed) return;
    this.#id = core.call('create', ...this.#creation());
    this.#core = core;
    core.addEventListener('died', this.#died);
  }

  /**
   * @param {string} method
   * @param {Argument[]} args
   */
  call(method, ...args) {
    if (!this.#core) throw new CoreError(this.#freed ? 'This display has been freed.' : 'lcdtwin\'s core is starting again.');
    try {
      return this.#core.call(method, this.#id, ...args);
    } catch (error) {
      if (error instanceof CoreError && error.panic && this.#core) {
        this.#core.call('free', this.#id);
        this.#recover(error);
      }
      throw error;
    }
  }

  free() {
    this.#freed = true;
    this.#core?.call('free', this.#id);
    this.#drop();
  }

  #drop() {
    this.#core?.removeEventListener('died', this.#died);
    this.#core = undefined;
  }

  /** @param {Error} error */
  #recover(error) {
    const relapse = performance.now() - this.#failedAt < RELAPSE_MS;
    this.#failedAt = performance.now();
    this.#drop();
    // A timer, so that a fault which comes back at once cannot hold up the page.
    setTimeout(() => this.open().then(() => error, (failure) => failure).then((cause) => this.#freed || this.#recovered(cause, relapse)), relapse ? 1000 : 0);
  }
}
