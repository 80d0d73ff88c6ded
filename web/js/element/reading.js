/** The screen's text, a line for each row: out of sight, for screen readers and for searching. */
export class Reading {
  /** Whether new screens are read out as they come. A page of animations must stay quiet. */
  aloud = false;
  #player;
  #rows = unseen();
  #news = unseen();

  /**
   * @param {import('../core/player.js').Player} player
   * @param {HTMLElement} parent
   */
  constructor(player, parent) {
    this.#player = player;
    this.#rows.dataset.testid = 'screen-text';
    this.#rows.setAttribute('role', 'group');
    this.#news.setAttribute('aria-live', 'polite');
    parent.append(this.#rows, this.#news);
    player.addEventListener('settled', () => {
      if (this.aloud) this.#news.textContent = player.settledText.map((row) => row.trim()).join('\n');
    });
  }

  update() {
    const { text, displayOn } = this.#player.state;
    this.#rows.setAttribute('aria-label', displayOn ? 'Character display' : 'Character display, switched off');
    this.#rows.textContent = text.join('\n');
  }

  free() {
    this.#rows.remove();
    this.#news.remove();
  }
}

function unseen() {
  const element = document.createElement('div');
  element.style.cssText = 'position: absolute; top: 0; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: pre';
  return element;
}
