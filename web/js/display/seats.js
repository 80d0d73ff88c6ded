// Shares out the Ebiten frames of a page. A browser takes WebGL contexts away when there are more
// than about 16, and each frame holds a Go runtime.

const SEATS = 4;
/** No display may have come or gone for this many milliseconds, so that scrolling past starts nothing. */
const PATIENCE = 150;

/** @typedef {{start: () => void, stop: () => void}} Guest */

/** @type {Set<Guest>} */
const waiting = new Set();
/** @type {Set<Guest>} */
const seated = new Set();
let timer = 0;

/**
 * Asks for a frame, or gives it up.
 * @param {Guest} guest
 * @param {boolean} wanted
 */
export function wantSeat(guest, wanted) {
  if (wanted) {
    if (!seated.has(guest)) waiting.add(guest);
  } else {
    waiting.delete(guest);
    if (seated.delete(guest)) guest.stop();
  }
  schedule();
}

function schedule() {
  clearTimeout(timer);
  if (waiting.size && seated.size < SEATS) timer = setTimeout(seatNext, PATIENCE);
}

function seatNext() {
  const [guest] = waiting;
  waiting.delete(guest);
  seated.add(guest);
  guest.start();
  schedule();
}
