// Runs wasm/glass in an iframe. The frame has no address of its own, so it works wherever this
// script does, under the page's Content-Security-Policy, and all frames share one compiled program.
import { compile, loaderURL } from '../core/go.js';
import { Sleeper } from './sleeper.js';

/** No side of the canvas is longer than this many pixels, which every WebGL2 can draw. */
const LARGEST = 4096;

/** @type {Promise<WebAssembly.Module> | undefined} */
let program;

/** One run of Ebiten. It fires `drawn` after its first picture, and `lost` when it can draw no more. */
export class Frame extends EventTarget {
  #iframe = document.createElement('iframe');
  #stopped = new AbortController();
  /** @type {((bytes: Uint8Array, fade: boolean) => string | null) | undefined} */
  #show;
  /** @type {Sleeper | undefined} */
  #sleeper;
  #picture;

  /**
   * @param {HTMLElement} parent
   * @param {() => Uint8Array} picture gives the picture to show
   */
  constructor(parent, picture) {
    super();
    this.#picture = picture;
    const iframe = this.#iframe;
    iframe.dataset.testid = 'glass';
    iframe.title = 'Picture of the module';
    iframe.tabIndex = -1;
    iframe.srcdoc = '<!doctype html><html lang="en"><title>Picture of the module</title><body>';
    let loads = 0;
    iframe.addEventListener('load', () => {
      // A frame that is moved in its document loads again, empty.
      if (loads++) this.#lose();
      else this.#start().catch((error) => this.#lose(error));
    });
    parent.append(iframe);
  }

  /** Takes the present picture. */
  update() {
    const view = this.#view;
    if (!this.#show || !view) return;
    try {
      const fade = !matchMedia('(prefers-reduced-motion: reduce)').matches;
      const problem = this.#show(new view.Uint8Array(this.#picture()), fade);
      if (problem) throw new Error(problem);
      this.#sleeper?.wake();
    } catch (error) {
      this.#lose(error);
    }
  }

  stop() {
    this.#stopped.abort();
    this.#iframe.remove();
  }

  /** @returns {any} the frame's window, with the globals of Go and of wasm/glass */
  get #view() {
    return this.#iframe.contentWindow;
  }

  /** @param {unknown} [error] given if trying again will not help */
  #lose(error) {
    if (this.#stopped.signal.aborted) return;
    this.stop();
    this.dispatchEvent(new CustomEvent('lost', { detail: error }));
  }

  async #start() {
    const view = this.#view;
    program ??= compile('glass');
    const [module] = await Promise.all([program, load(view.document, loaderURL)]);
    if (this.#stopped.signal.aborted) return;
    const go = new view.Go();
    const instance = await view.WebAssembly.instantiate(module, go.importObject);
    if (this.#stopped.signal.aborted) return;

    this.#sleeper = new Sleeper(view);
    view.glassHost = this.#host();
    // Ebiten would reload the document, which holds nothing.
    view.addEventListener('webglcontextlost', (/** @type {Event} */ event) => {
      event.stopPropagation();
      this.#lose();
    }, true);
    this.#keepSized();
    await go.run(instance);
    throw new Error('the renderer has stopped');
  }

  #host() {
    let frames = 0;
    return {
      /** @param {(bytes: Uint8Array, fade: boolean) => string | null} show */
      ready: (show) => {
        this.#show = show;
        this.#view.document.querySelector('canvas').removeAttribute('tabindex');
        queueMicrotask(() => this.update());
      },
      /** @param {boolean} moving */
      drawn: (moving) => {
        if (!moving) this.#sleeper?.sleep();
        if (frames++ === 0) queueMicrotask(() => this.dispatchEvent(new Event('drawn')));
      },
    };
  }

  /** Ebiten gives its canvas a pixel for each of the body's, so the body is sized in device pixels. */
  #keepSized() {
    const view = this.#view;
    const sheet = new view.CSSStyleSheet();
    view.document.adoptedStyleSheets = [sheet];
    const fit = () => {
      const { left, right, top, bottom, width, height } = this.#iframe.getBoundingClientRect();
      const ratio = Math.min(devicePixelRatio, LARGEST / Math.max(width, height, 1));
      const pixels = (/** @type {number} */ from, /** @type {number} */ to) => Math.round(to * ratio) - Math.round(from * ratio);
      sheet.replaceSync(`
        html { overflow: hidden }
        body { width: ${pixels(left, right)}px; height: ${pixels(top, bottom)}px !important }
        canvas { position: fixed; inset: 0 }`);
    };
    fit();
    // This comes before Ebiten's own listener, which then draws.
    view.addEventListener('resize', fit);
    const watchRatio = () => matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', () => {
      view.dispatchEvent(new view.Event('resize'));
      watchRatio();
    }, { once: true, signal: this.#stopped.signal });
    watchRatio();
  }
}

/**
 * @param {Document} into
 * @param {string} url
 */
function load(into, url) {
  return new Promise((resolve, reject) => {
    const script = into.createElement('script');
    script.src = url;
    script.onload = resolve;
    script.onerror = () => reject(new Error(`${url} could not be loaded`));
    into.head.append(script);
  });
}
