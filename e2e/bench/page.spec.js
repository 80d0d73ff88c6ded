// The page's speed. Each figure is the best of a few runs, since other work only ever slows one.
import { expect, open, openTab, test, Vcd } from '../playground-page.js';

const report = (name, value, unit) => console.log(`    ${name}: ${Number(value.toPrecision(3))} ${unit}`);

test('the emulator takes 10 million pin changes a second', async ({ page }) => {
  await open(page, '');
  const { rate, text } = await page.evaluate(async () => {
    const { Player } = await import('./js/core/player.js');
    const player = await Player.create();
    const [RS, E, BYTES] = [0x100, 0x400, 3_200_000];
    let now = 20e6;
    const send = (word) => {
      now += 60_000;
      player.setPins(word, now);
      player.setPins(word | E, now + 100);
      player.setPins(word, now + 600);
    };
    [0x38, 0x0c].forEach(send);
    let best = Infinity;
    for (let run = 0; run < 5; run++) {
      const began = performance.now();
      for (let i = 0; i < BYTES; i++) send(RS | (0x41 + (i % 16)));
      void player.text;
      best = Math.min(best, performance.now() - began);
    }
    return { rate: (3 * BYTES) / best / 1000, text: player.text[0] };
  });
  report('setPins, on the element\'s core', rate, 'million a second');
  expect(text).toBe('ABCDEFGHIJKLMNOP');
  expect(rate).toBeGreaterThan(10);
});

/** Gives the page an input, and returns the milliseconds until its screen begins with a word. */
function timeUntil(page, word, input) {
  return page.evaluate(([expected, { script, parts }]) => new Promise((resolve) => {
    const screen = document.querySelector('[data-testid=screen-text]');
    const files = new DataTransfer();
    if (parts) files.items.add(new File(parts, 'bench.vcd'));
    const began = performance.now();
    new MutationObserver(() => screen.textContent.startsWith(expected) && resolve(performance.now() - began)).observe(screen, { childList: true });
    if (parts) Object.assign(document.querySelector('[data-testid=capture]'), { files: files.files }).dispatchEvent(new Event('change'));
    else Object.assign(document.querySelector('[data-testid=script]'), { value: script }).dispatchEvent(new Event('input'));
  }), [word, input]);
}

const inputs = {
  'a loop': [100_000, 'transfers', (n, word) => ({ script: `bus(4); begin(16, 2); repeat(${n}) { write(0x78) }; clear(); print("${word}")` })],
  'a long script': [2000, 'lines', (n, word) => ({ script: `begin(16, 2)\n${'home(); print("one line")\n'.repeat(n)}clear(); print("${word}")` })],
  'a VCD': [50_000, 'transfers', (n, word) => {
    const vcd = new Vcd();
    const start = vcd.header + vcd.begin();
    const body = Array.from({ length: n / 10 }, () => vcd.command(0x80) + vcd.text('nine more'));
    return { parts: [start, body.join(''), vcd.command(0x01) + vcd.text(word)] };
  }],
};

for (const [name, [size, unit, make]] of Object.entries(inputs)) {
  test(`ten times the input takes at most eleven times as long: ${name}`, async ({ page }) => {
    await open(page, '');
    const best = [Infinity, Infinity];
    for (let run = 0; run < 6; run++) {
      const word = `run ${run}`;
      best[run % 2] = Math.min(best[run % 2], await timeUntil(page, word, make(size * 10 ** (run % 2), word)));
    }
    best.forEach((time, i) => report(`${name} of ${size * 10 ** i} ${unit}`, time, 'ms'));
    expect(best[1] / best[0]).toBeLessThanOrEqual(11);
  });
}

test('a seek among a million transfers takes under 50 ms', async ({ page }) => {
  await open(page, '');
  await timeUntil(page, 'end', inputs['a loop'][2](1_000_000, 'end'));
  await openTab(page, 'Timeline');
  await expect(page.getByTestId('transfer-count')).toHaveText('1,000,013 transfers');
  const times = await page.getByRole('slider', { name: 'Time' }).evaluate(async (slider) => {
    const frame = () => new Promise(requestAnimationFrame);
    const list = [];
    for (let i = 1; i <= 100; i++) {
      await frame();
      let began = performance.now();
      Object.assign(slider, { value: (i * 619) % 1000 });
      // The panel is drawn in a frame, between these two callbacks. The wait for that frame is no work.
      requestAnimationFrame(() => (began += performance.now() - waitingSince));
      slider.dispatchEvent(new Event('input'));
      const waitingSince = performance.now();
      await frame();
      void document.body.offsetHeight;
      list.push(performance.now() - began);
    }
    return list.sort((a, b) => a - b);
  });
  report('seek, with the screen, the list and the waveform laid out, median', times[49], 'ms');
  report('the same, slowest of 100', times[99], 'ms');
  expect(times[99]).toBeLessThan(50);
});
