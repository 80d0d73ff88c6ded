import { brotliCompressSync, gzipSync } from 'node:zlib';
import { busyPercent, test } from '../element-host.js';

test('a page of 30 elements', async ({ page, host }) => {
  const urls = [];
  page.on('request', (request) => urls.push(request.url()));
  await page.setViewportSize({ width: 480, height: 800 });
  await host.open('<lcd-twin>begin(16, 2); print("Hello")</lcd-twin>'.repeat(30));
  const bodies = await Promise.all(urls.map(async (url) => (await fetch(url)).arrayBuffer()));
  const total = (compress) => bodies.reduce((sum, body) => sum + compress(body).length, 0);
  console.log(`download: ${total(gzipSync)} bytes with gzip, ${total(brotliCompressSync)} with brotli`);
  console.log(`idle, flat: ${(await busyPercent(page, 5000)).toFixed(2)} % of the main thread`);

  await page.locator('lcd-twin').evaluateAll((all) => all.forEach((lcd) => lcd.setAttribute('glass', '')));
  await page.locator('[data-mode=glass]').nth(3).waitFor();
  await page.screenshot();
  console.log(`idle, with four Ebiten frames: ${(await busyPercent(page, 5000)).toFixed(2)} % of the main thread`);
});
