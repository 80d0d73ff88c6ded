// Wakes a player when its picture may change, and at no other time.

/** The speed at which one transfer follows another, whatever the time between them. */
export const STEP_BY_STEP = 0;

export const FRAME_MS = 16;
const STEP_MS = 450;
/** Browsers fire a timer at once if its delay does not fit in 31 bits. */
const LONGEST_MS = 2 ** 30;

export class Clock {
  speed = 1;
  /** While an input plays, the longest sleep in milliseconds. */
  heartbeat = Infinity;
  #tick;
  #timer = 0;
  /** When the player's position was last true, by the wall clock, or NaN while it stands still. */
  #since = NaN;
  #due = Infinity;

  /** @param {() => void} tick */
  constructor(tick) {
    this.#tick = tick;
  }

  /** Returns the module's time, in nanoseconds, since the last call. */
  take() {
    const now = performance.now();
    const passed = now - this.#since || 0;
    this.#since = now;
    return passed * 1e6 * (this.speed || 1);
  }

  /**
   * Sets the timer for the next change. One that is due sooner stays, so that a flood of calls
   * cannot put it off for ever.
   * @param {import('./types.js').State} state
   */
  follow({ playing, finished, live, computing, wakeIn }) {
    if (!playing) this.#since = NaN;
    else if (Number.isNaN(this.#since)) this.#since = performance.now();

    const running = playing && !finished && !live;
    let sleep = wakeIn < 0 ? Infinity : Math.max(wakeIn / 1e6 / (this.speed || 1), FRAME_MS);
    if (running) sleep = this.speed === STEP_BY_STEP ? STEP_MS : Math.min(sleep, this.heartbeat);
    if (computing) sleep = 0;

    const due = performance.now() + sleep;
    if (due >= this.#due) return;
    clearTimeout(this.#timer);
    this.#due = due;
    this.#timer = setTimeout(() => {
      this.#due = Infinity;
      this.#tick();
    }, Math.min(sleep, LONGEST_MS));
  }

  stop() {
    clearTimeout(this.#timer);
    this.#due = Infinity;
    this.#since = NaN;
  }
}
