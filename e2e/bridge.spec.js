// Real bytes into a real bridge, and the right text out of a real browser.
import { spawn } from 'node:child_process';
import { expect, needProgram, sharedExpectation, test } from './support/index.js';

const trimmed = (rows) => rows.map((row) => row.trimEnd()).join('\n').trimEnd();

async function expectScreen(page, rows) {
  const shown = async () => trimmed((await page.getByTestId('screen-text').textContent()).split('\n'));
  await expect.poll(shown).toBe(trimmed(rows));
}

test('a real capture goes through sigrok-cli and stdin to the page', async ({ page, startBridge }) => {
  needProgram('sigrok-cli');
  const capture = sharedExpectation('real/hd44780-cursor');
  const bridge = await startBridge('stdin', '--rate', '1M', '--pins', 'rs=0,e=1,d4=2,d5=3,d6=4,d7=5');
  await page.goto(bridge.url);
  await expectScreen(page, ['░'.repeat(16), '░'.repeat(16)]);

  spawn('sigrok-cli', ['-i', capture.path, '-O', 'binary']).stdout.pipe(bridge.stdin);
  await expectScreen(page, capture.text);
  await expect.poll(bridge.output).toContain('The input has ended');
  await page.reload();
  await expectScreen(page, capture.text);
});

test('the printed URL with its token is all that the page needs', async ({ page, request, startBridge }) => {
  const capture = sharedExpectation('simulated/ok_lc_20x4_overflow');
  const bridge = await startBridge('replay', capture.path, '--token', 'a b&c', ...capture.flags);
  await page.goto(bridge.url);
  await expectScreen(page, capture.text);
  expect((await request.get(new URL('/screen', bridge.url).href)).status()).toBe(403);
});

test('a page of another origin sees the screen only if it is allowed', async ({ page, site, startBridge, consoleErrors }) => {
  consoleErrors.allow(/403|CORS|ERR_FAILED|favicon/);
  await page.goto('/lcd-twin.d.ts');
  const reach = (url) =>
    page.evaluate(async (url) => {
      const socket = new WebSocket(`${url.replace('http', 'ws')}ws`);
      const opened = new Promise((resolve) => (socket.onopen = socket.onerror = (event) => resolve(event.type)));
      return [await opened, await fetch(`${url}screen.txt`).then((response) => response.status, () => 'blocked')];
    }, url);
  expect(await reach((await startBridge('demo')).url)).toEqual(['error', 'blocked']);
  expect(await reach((await startBridge('demo', '--allow-origin', site.url)).url)).toEqual(['open', 200]);
});
