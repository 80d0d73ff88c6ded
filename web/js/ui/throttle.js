/**
 * Returns a function that runs the work at once, or, if it ran a moment ago, once more when the
 * interval is over.
 * @param {() => void} work
 * @param {number} interval in milliseconds
 */
export function throttle(work, interval) {
  let resting = false;
  let wanted = false;
  return function request() {
    wanted = resting;
    if (resting) return;
    resting = true;
    setTimeout(() => {
      resting = false;
      if (wanted) request();
    }, interval);
    work();
  };
}
