import { busyPercent, rows, test } from './element-host.js';
import { darkness, photograph, readDots, romDots, textDots } from './glass-pixels.js';
import { expect, sharedExpectation } from './support/index.js';

const canvasOf = (page) => page.getByTestId('glass').contentFrame().locator('canvas');
const inGlass = (page) => page.locator('[data-testid=display][data-mode=glass]');
const dotsOn = (locator) => expect.poll(async () => readDots(await photograph(locator)));
const hello = '<lcd-twin glass style="width: 640px">begin(16, 2); print("Hello")</lcd-twin>';

test('a real capture in the playground lights the right dots of Ebiten\'s canvas', async ({ page }) => {
  const capture = sharedExpectation('real/hd44780-reset-init-hello');
  await page.goto('/');
  await page.getByTestId('capture').setInputFiles(capture.path);
  await expect(page.getByTestId('screen-text')).toContainText(capture.text[1].trim());
  await expect(inGlass(page)).toBeVisible();
  await expect(page.locator('[data-testid=display] > svg')).toBeHidden();
  await dotsOn(canvasOf(page)).toEqual(romDots(capture.codes.map((row) => Buffer.from(row.replaceAll(' ', ''), 'hex'))));
});

test('the glass', async ({ page, host }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/glass.wasm', (route) => released.then(() => route.continue()));
  await host.open(`<button>before</button>${hello}<button>after</button><div style="height: 3000px"></div>`);
  const lcd = page.locator('lcd-twin');
  const canvas = canvasOf(page);

  await test.step('is flat, with the same dots, until Ebiten has loaded', async () => {
    await dotsOn(lcd).toEqual(textDots('Hello', ''));
    await expect(inGlass(page)).toHaveCount(0);
    release();
    await expect(inGlass(page)).toBeVisible();
    await dotsOn(canvas).toEqual(textDots('Hello', ''));
  });

  await test.step('shows the blocks of an uninitialised module, and a wrong V0', async () => {
    await lcd.evaluate((e) => e.run(''));
    const block = Array(16).fill('#####').join(' ');
    await dotsOn(canvas).toEqual([...Array(8).fill(block), ...textDots('', '').slice(8)]);
    await lcd.evaluate((e) => e.run('begin(16, 2); print("Hello")') && e.setAttribute('drive', '2'));
    await dotsOn(canvas).toEqual(textDots('', ''));
    await lcd.evaluate((e) => e.setAttribute('drive', '6'));
    await dotsOn(canvas).toEqual(Array(16).fill(block));
    await lcd.evaluate((e) => e.removeAttribute('drive'));
    await dotsOn(canvas).toEqual(textDots('Hello', ''));
  });

  await test.step('fades, for seconds when it is cold', async () => {
    // At -47 °C a dot takes 13 s to clear. It would be blank at that drive, so what shows is the fade.
    await lcd.evaluate((e) => e.setAttribute('temperature', '-47'));
    const topOfH = async () => darkness(await photograph(canvas), [0, 0], [0, 0]);
    const first = await topOfH();
    expect(first).toBeGreaterThan(0.15);
    await expect.poll(topOfH).toBeLessThan(first - 0.03);
    await lcd.evaluate((e) => e.removeAttribute('temperature'));
    await dotsOn(canvas).toEqual(textDots('Hello', ''));
  });

  await test.step('draws nothing while nothing changes', async () => {
    await expect.poll(() => busyPercent(page, 500)).toBeLessThan(1);
    const calls = await canvas.evaluate(async () => {
      let count = 0;
      const resume = globalThis.Go.prototype._resume;
      globalThis.Go.prototype._resume = function () {
        count++;
        resume.call(this);
      };
      await new Promise((resolve) => parent.setTimeout(resolve, 400));
      return count;
    });
    expect(calls, 'calls into Go').toBe(0);
  });

  await test.step('lets Tab, dropped files, touch and the wheel through', async () => {
    await page.getByRole('button', { name: 'before' }).press('Tab');
    await expect(page.getByRole('button', { name: 'after' })).toBeFocused();
    const box = await lcd.boundingBox();
    const [x, y] = [box.x + 300, box.y + 150];
    await page.evaluate(() => {
      for (const type of ['dragenter', 'dragover']) addEventListener(type, (event) => event.preventDefault());
      addEventListener('drop', (event) => {
        event.preventDefault();
        document.title = event.dataTransfer.files[0].name;
      });
    });
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [import.meta.filename], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop']) await session.send('Input.dispatchDragEvent', { type, x, y, data });
    await expect(page).toHaveTitle('glass.spec.js');
    await page.evaluate(() => addEventListener('touchstart', (event) => (document.title = `touch, prevented: ${event.defaultPrevented}`)));
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
    await session.send('Input.dispatchTouchEvent', { type: 'touchCancel', touchPoints: [] });
    await expect(page).toHaveTitle('touch, prevented: false');
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, 40);
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(40);
  });

  await test.step('has a pixel for each of the device\'s, at any size and ratio', async () => {
    const width = () => canvas.evaluate((element) => element.width);
    await lcd.evaluate((e) => (e.style.width = '375px'));
    await expect.poll(width).toBe(375);
    const session = await page.context().newCDPSession(page);
    await session.send('Emulation.setDeviceMetricsOverride', { width: 800, height: 600, deviceScaleFactor: 2, mobile: false });
    await expect.poll(width).toBe(750);
    await session.detach();
    await page.setViewportSize({ width: 1000, height: 700 });
    await lcd.evaluate((e) => (e.style.width = '640px'));
    await expect.poll(width).toBe(640);
  });

  await test.step('loses nothing with its context', async () => {
    await lcd.evaluate((e) => e.write(1, 0x21));
    const old = await page.getByTestId('glass').elementHandle();
    await canvas.evaluate((element) => void parent.setTimeout(() => element.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext()));
    await expect.poll(() => old.evaluate((iframe) => iframe.isConnected)).toBe(false);
    await expect(inGlass(page)).toBeVisible();
    await dotsOn(canvas).toEqual(textDots('Hello!', ''));
  });
});

test('without WebGL2 the flat picture stays, and Ebiten is not downloaded', async ({ page, host }) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => ((document.title = 'asked'), null);
  });
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await host.open(hello);
  await expect(page).toHaveTitle('asked');
  const lcd = page.locator('lcd-twin');
  await lcd.evaluate((e) => e.run('begin(16, 2); print("Flat")'));
  await dotsOn(lcd).toEqual(textDots('Flat', ''));
  await expect(page.getByTestId('glass')).toHaveCount(0);
  expect(requests.filter((url) => url.includes('glass.wasm'))).toEqual([]);
});

test('30 elements with glass share four frames, and never lose a context', async ({ page, host }) => {
  const warnings = [];
  page.on('console', (message) => /context/i.test(message.text()) && warnings.push(message.text()));
  await page.addInitScript(() => {
    addEventListener('webglcontextlost', () => console.warn('context lost'), true);
    if (window === top) return;
    top.mostFrames = Math.max(top.mostFrames ?? 0, [...top.document.querySelectorAll('lcd-twin')].filter((e) => e.shadowRoot.querySelector('iframe')).length);
  });
  await page.setViewportSize({ width: 240, height: 600 });
  await host.open(Array.from({ length: 30 }, (_, i) => `<lcd-twin glass>begin(16, 2); print(${i})</lcd-twin>`).join(''));
  const all = page.locator('lcd-twin');
  await expect(inGlass(page)).toHaveCount(4, { timeout: 60_000 });
  await page.evaluate(async () => {
    while (scrollY + innerHeight < document.body.scrollHeight) {
      scrollBy(0, 300);
      await new Promise(requestAnimationFrame);
    }
  });
  await expect(page.locator('lcd-twin:nth-last-of-type(-n+7) [data-mode=glass]')).toHaveCount(4, { timeout: 60_000 });
  expect(await rows(all.last())).toEqual(['29', '']);
  await expect(all.first().getByTestId('glass')).toHaveCount(0);
  expect(await page.evaluate(() => top.mostFrames)).toBe(4);
  expect(warnings).toEqual([]);
});
