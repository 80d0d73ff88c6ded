// One display: what it plays, its clock, and what it shows.

import { Clock, FRAME_MS, STEP_BY_STEP } from './clock.js';
import { CoreError } from './core.js';
import { Findings } from './findings.js';
import { Handle } from './handle.js';
import { PinBatch, WHOLE_BYTE } from './pins.js';

/**
 * @typedef {import('./link.js').Settings} Settings
 * @typedef {import('./types.js').State} State
 * @typedef {import('./types.js').Finding} Finding
 * @typedef {import('./types.js').Questions} Questions
 * @typedef {import('./core.js').Argument} Argument
 * @typedef {{ from?: 'start' | 'text' | 'end', paused?: boolean }} PlayOptions
 */

/** How long the core may compute before the page gets a turn. */
const SLICE_MS = 12;

/**
 * Fires `screen` when the picture changes, `settled` when `settledText` does, `findings` when they
 * do, `state` after any change, and `error`, with the Error as its detail, when something fails
 * outside a call. After a fault in the core it starts its script or capture again by itself.
 */
export class Player extends EventTarget {
  #handle;
  #clock = new Clock(() => this.#background(() => this.#tick()));
  #batch = new PinBatch();
  /** The core has changed since #state was read. */
  #behind = false;
  #syncedAt = -Infinity;
  #visible = true;
  /** @type {Record<string, string>} */
  #settings = {};
  /** @type {[string, ...Argument[]] | undefined} the call that started the input */
  #input;
  #state = /** @type {State} */ ({});
  /** The pins that setPins and write must know. The core gives them. */
  #masks = { rs: 0, rw: 0, strobes: 0 };
  #findings = new Findings(() => this.#handle.call('findings'), () => this.dispatchEvent(new Event('findings')));

  /**
   * @param {Settings} [settings]
   * @param {{ history?: number, heartbeat?: number, tools?: boolean }} [options] the bytes kept for
   *   going back; the most milliseconds between two `state` events while playing; and whether to
   *   load the larger core, which has findings, `send` and all of `ask`
   */
  static async create(settings = {}, { history = 1 << 20, heartbeat = Infinity, tools = false } = {}) {
    const player = new Player(tools ? 'tools' : 'core', settings, history);
    player.#clock.heartbeat = heartbeat;
    await player.#handle.open();
    player.#masks = player.#handle.call('masks');
    player.#sync();
    return player;
  }

  /**
   * @private
   * @param {import('./core.js').Program} program
   * @param {Settings} settings
   * @param {number} history
   */
  constructor(program, settings, history) {
    super();
    this.#settings = asText(settings);
    this.#handle = new Handle(program, () => [this.#settings, history], (error, relapse) => this.#restore(error, relapse));
  }

  get state() {
    if (this.#behind) this.#sync();
    return this.#state;
  }

  get text() {
    return this.state.text;
  }

  /** The rows of the last screen that was not half written. They are empty while the display is off. */
  get settledText() {
    return this.state.settled;
  }

  get settings() {
    return { ...this.#settings };
  }

  get speed() {
    return this.#clock.speed;
  }

  set speed(speed) {
    this.#catchUp();
    this.#clock.speed = speed;
    this.#sync();
  }

  /** While this is false no timer runs, and the module's time stands still. */
  get visible() {
    return this.#visible;
  }

  set visible(visible) {
    if (visible === this.#visible) return;
    this.#visible = visible;
    this.#clock.stop();
    if (visible) this.#background(() => this.#command('advance', 0));
  }

  /**
   * Replaces all settings. If the error has `errors`, the settings stand, and it is the script that
   * does not suit the new module.
   * @param {Settings} settings
   */
  configure(settings) {
    const old = this.#settings;
    this.#settings = asText(settings);
    try {
      this.#catchUp();
      this.#command('configure', this.#settings);
    } catch (error) {
      if (!(error instanceof CoreError && error.errors.length > 0)) this.#settings = old;
      throw error;
    }
  }

  /**
   * @param {string} script
   * @param {PlayOptions} [options]
   */
  run(script, { from = 'text', paused = false } = {}) {
    this.#begin(['run', script, from], paused);
  }

  /**
   * Resolves when the capture has been computed, or something else has replaced it.
   * @param {import('./files.js').Capture} capture
   * @param {PlayOptions} [options]
   */
  async play({ info, batches }, { from = 'end', paused = false } = {}) {
    this.#begin(['load', info, batches, from], paused);
    const input = this.#input;
    while (this.#state.computing && this.#input === input && this.#visible && this.#handle.ready) {
      await new Promise((resolve) => setTimeout(resolve, SLICE_MS));
    }
  }

  /**
   * Plays a line of script from the moment on show, in place of what came after it.
   * @param {string} line
   */
  send(line) {
    this.#catchUp();
    this.#command('send', line);
  }

  /**
   * @param {number | boolean} rs
   * @param {number} byte
   */
  write(rs, byte) {
    this.#drive(WHOLE_BYTE | (rs ? this.#masks.rs : 0) | (byte & 0xff), NaN);
  }

  /**
   * Returns the levels on the bus, which hold the module's answer during a read.
   * @param {number} word
   * @param {number} [ns]
   * @returns {number}
   */
  setPins(word, ns = NaN) {
    this.#drive(word & (WHOLE_BYTE - 1), ns);
    return word & this.#masks.rw && word & this.#masks.strobes ? this.#flush() : word;
  }

  /**
   * Applies a binary message from a bridge.
   * @param {Uint8Array} message
   */
  receive(message) {
    this.#input = undefined;
    this.#handle.call('receive', message);
    this.#behind = true;
    // The first message after a rest shows at once, since a hidden tab's timers can be a minute late.
    if (!this.#visible) return;
    if (performance.now() - this.#syncedAt > FRAME_MS) this.#sync();
    else this.#clock.follow({ ...this.#state, wakeIn: 0 });
  }

  resume() {
    this.#command('resume');
  }

  pause() {
    this.#catchUp();
    this.#command('pause');
  }

  restart() {
    this.#clock.stop();
    this.#command('restart');
  }

  /** @param {number} transfers negative to go back */
  step(transfers = 1) {
    this.#command('step', transfers);
  }

  /** @param {number} ns */
  seek(ns) {
    this.#command('seek', ns);
  }

  /** @param {number} transfer */
  goTo(transfer) {
    this.#command('goTo', transfer);
  }

  svg() {
    return this.ask('svg');
  }

  picture() {
    return this.ask('picture');
  }

  findings() {
    return this.#findings.list;
  }

  /**
   * Replaces the player's own findings with a bridge's, which has watched for longer.
   * @param {Finding[]} findings
   */
  giveFindings(findings) {
    this.#findings.give(findings);
  }

  /**
   * @template {keyof Questions} Name
   * @param {Name} name
   * @param {Parameters<Questions[Name]>} args
   * @returns {ReturnType<Questions[Name]>}
   */
  ask(name, ...args) {
    if (this.#behind) this.#sync();
    return this.#handle.call(name, ...args);
  }

  free() {
    this.#clock.stop();
    this.#input = undefined;
    this.#handle.free();
  }

  /**
   * @param {[string, ...Argument[]]} input
   * @param {boolean} paused
   */
  #begin(input, paused) {
    if (!this.#batch.empty) this.#flush();
    this.#handle.call(...input);
    this.#input = input;
    this.#findings.reset();
    this.#clock.stop();
    this.#command(paused ? 'hold' : 'advance', 0);
  }

  /**
   * @param {string} method
   * @param {Argument[]} args
   */
  #command(method, ...args) {
    if (!this.#batch.empty) this.#flush();
    try {
      this.#handle.call(method, ...args);
    } finally {
      this.#sync();
    }
  }

  /**
   * @param {number} word
   * @param {number} ns
   */
  #drive(word, ns) {
    if (!this.#behind) {
      this.#behind = true;
      queueMicrotask(() => this.#behind && this.#background(() => this.#sync()));
    }
    if (this.#batch.full) this.#flush();
    this.#batch.add(word, ns);
  }

  /** @returns {number} the levels on the bus */
  #flush() {
    this.#input = undefined;
    this.#clock.take();
    return this.#handle.call('drive', this.#batch.take());
  }

  /** Brings the player's position up to the wall clock. */
  #catchUp() {
    const elapsed = this.#clock.take();
    if (this.#visible && this.speed !== STEP_BY_STEP) this.#handle.call('advance', elapsed);
  }

  #tick() {
    const { playing, finished, computing } = this.#state;
    if (this.speed === STEP_BY_STEP && playing && !finished && !computing) {
      this.#handle.call('step', 1);
      this.#handle.call('resume');
    }
    const until = performance.now() + SLICE_MS;
    const elapsed = this.#clock.take();
    let more = this.#handle.call('advance', this.speed === STEP_BY_STEP && !finished ? 0 : elapsed);
    while (more && performance.now() < until) more = this.#handle.call('advance', 0);
    this.#sync();
  }

  /** Reads the core's state, sets the clock by it, and tells the listeners. */
  #sync() {
    this.#behind = false;
    this.#syncedAt = performance.now();
    if (!this.#handle.ready) return void this.#batch.take();
    if (!this.#batch.empty) this.#flush();
    const old = this.#state;
    /** @type {State} */
    const state = (this.#state = this.#handle.call('state'));
    if (this.#visible) this.#clock.follow(state);

    this.#findings.follow(state);
    if (state.picture !== old.picture) this.dispatchEvent(new Event('screen'));
    if (state.settled.join('\n') !== old.settled?.join('\n')) this.dispatchEvent(new Event('settled'));
    this.dispatchEvent(new Event('state'));
  }

  /**
   * Does work that has no caller to throw to. A panic is reported once the player has been restored.
   * @param {() => void} work
   */
  #background(work) {
    try {
      if (this.#handle.ready) work();
    } catch (error) {
      if (this.#handle.ready) this.dispatchEvent(new CustomEvent('error', { detail: error }));
    }
  }

  /**
   * @param {Error} error
   * @param {boolean} relapse
   */
  #restore(error, relapse) {
    const input = relapse ? undefined : this.#input;
    this.#state = { ...this.#state, picture: -1 };
    this.#findings.reset();
    this.#background(() => (input ? this.#begin(input, false) : this.#sync()));
    this.dispatchEvent(new CustomEvent('error', { detail: error }));
  }
}

/** @param {Settings} settings */
function asText(settings) {
  return Object.fromEntries(Object.entries(settings).map(([key, value]) => [key, String(value ?? '')]).filter(([, value]) => value !== ''));
}
