// A player's findings. They are fetched only when its stream has changed, and not at every frame.

/** @typedef {import('./types.js').Finding} Finding */

const FLOWING_MS = 250;

export class Findings {
  /** @type {Finding[]} */
  list = [];
  #revision = -1;
  #fetchedAt = -Infinity;
  #given = false;
  #fetch;
  #changed;

  /**
   * @param {() => Finding[]} fetch
   * @param {() => void} changed
   */
  constructor(fetch, changed) {
    this.#fetch = fetch;
    this.#changed = changed;
  }

  /** Makes the next state fetch them, whatever was given or fetched before. */
  reset() {
    [this.#revision, this.#fetchedAt, this.#given] = [-1, -Infinity, false];
  }

  /** @param {import('./types.js').State} state */
  follow({ revision, computing, endless, playing, wakeIn }) {
    if (this.#given || revision === this.#revision) return;
    // Skipping is safe only while another state is sure to come soon.
    if ((computing || (endless && playing && wakeIn < FLOWING_MS * 1e6)) && performance.now() - this.#fetchedAt < FLOWING_MS) return;
    [this.#revision, this.#fetchedAt] = [revision, performance.now()];
    this.#set(this.#fetch());
  }

  /** @param {Finding[]} list */
  give(list) {
    this.#given = true;
    this.#set(list);
  }

  /** @param {Finding[]} list */
  #set(list) {
    if (JSON.stringify(list) === JSON.stringify(this.list)) return;
    this.list = list;
    this.#changed();
  }
}
