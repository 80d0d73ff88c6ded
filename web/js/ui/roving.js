// One tab stop for a group of buttons, with the arrow keys moving inside it.

/**
 * Call it again after replacing the buttons.
 * @param {HTMLElement} group
 * @param {number} [columns] for a grid, in which Up and Down move by a row
 */
export function rove(group, columns = 1) {
  const items = [...group.querySelectorAll('button')];
  const stopAt = (/** @type {EventTarget | null} */ stop) => {
    for (const item of items) item.tabIndex = item === stop ? 0 : -1;
  };
  stopAt(items[0]);

  group.onkeydown = (event) => {
    const from = items.findIndex((item) => item === event.target);
    /** @type {Record<string, number | undefined>} */
    const moves = {
      ArrowLeft: from - 1, ArrowRight: from + 1, ArrowUp: from - columns, ArrowDown: from + columns,
      Home: 0, End: items.length - 1,
    };
    const to = moves[event.key];
    if (from < 0 || to === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    items[to]?.focus();
  };
  for (const item of items) item.onfocus = () => stopAt(item);
}
