import { wantSeat } from './seats.js';

/** After losing its context this often within a minute, a display stays flat. */
const MOST_LOSSES = 5;

/** @type {boolean | undefined} */
let usable;

/** Decides when one display has an Ebiten frame, and replaces a frame that is lost. */
export class Glass {
  #element;
  #picture;
  #showing;
  #observer = new IntersectionObserver((entries) => {
    this.#seen = entries[entries.length - 1].isIntersecting;
    this.#ask();
  });
  #seen = false;
  /** @type {import('./frame.js').Frame | undefined} */
  #frame;
  #run = 0;
  /** @type {number[]} */
  #losses = [];

  /**
   * @param {HTMLElement} element takes the iframe
   * @param {() => Uint8Array} picture
   * @param {(showing: boolean) => void} showing is told whether Ebiten has the picture
   */
  constructor(element, picture, showing) {
    this.#element = element;
    this.#picture = picture;
    this.#showing = showing;
    this.#observer.observe(element);
  }

  update() {
    this.#frame?.update();
  }

  free() {
    this.#observer.disconnect();
    this.#seen = false;
    this.#ask();
  }

  #ask() {
    this.#losses = this.#losses.filter((at) => performance.now() - at < 60_000);
    wantSeat(this, this.#seen && usable !== false && this.#losses.length < MOST_LOSSES);
  }

  async start() {
    const run = ++this.#run;
    usable ??= Boolean(document.createElement('canvas').getContext('webgl2'));
    if (!usable) return this.#ask();
    try {
      const { Frame } = await import('./frame.js');
      if (run !== this.#run) return;
      this.#frame = new Frame(this.#element, this.#picture);
      this.#frame.addEventListener('drawn', () => run === this.#run && this.#showing(true));
      this.#frame.addEventListener('lost', (event) => this.#lost(/** @type {CustomEvent} */ (event).detail));
    } catch (error) {
      this.#lost(error);
    }
  }

  stop() {
    this.#run++;
    this.#frame?.stop();
    this.#frame = undefined;
    this.#showing(false);
  }

  /** @param {unknown} error */
  #lost(error) {
    if (error) {
      usable = false;
      console.warn('lcd-twin: drawing flat, since Ebiten failed:', error);
    }
    this.#losses.push(performance.now());
    wantSeat(this, false);
    this.#ask();
  }
}
