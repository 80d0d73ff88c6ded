/**
 * Stops Ebiten's loop between pictures. Left alone it asks for every animation frame and runs a
 * timer, whether or not anything changes. Go must start after this has taken over its window.
 */
export class Sleeper {
  #drowsy = false;
  /**
   * What was held back, starting with an animation frame. It is empty while the loop runs.
   * @type {(() => void)[]}
   */
  #held = [];

  /** @param {Window} view */
  constructor(view) {
    const nextFrame = view.requestAnimationFrame.bind(view);
    const later = view.setTimeout.bind(view);
    view.requestAnimationFrame = (callback) => {
      if (!this.#drowsy) return nextFrame(callback);
      this.#held.push(() => nextFrame(callback));
      return 0;
    };
    view.setTimeout = (/** @type {any} */ callback, delay) => later(() => {
      if (this.#held.length) this.#held.push(() => later(callback));
      else callback();
    }, delay);
  }

  /** Lets the present frame finish, and starts no other. */
  sleep() {
    this.#drowsy = true;
  }

  wake() {
    this.#drowsy = false;
    for (const resume of this.#held.splice(0)) resume();
  }
}
