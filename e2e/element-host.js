// An author's site: a plain static host on an origin of its own, which knows nothing of lcdtwin.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { test as base } from './support/index.js';

/** It has no type for .wasm, as many hosts have none. */
const TYPES = { '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

export const test = base.extend({
  /** `host.open(body)` shows a page that loads the element from the running site, which is another origin. */
  host: async ({ page, site }, use) => {
    const files = new Map();
    const folders = new Map();
    const headers = {};
    const server = createServer(async (request, response) => {
      const path = new URL(request.url, 'http://host').pathname;
      const [prefix, folder] = [...folders].find(([start]) => path.startsWith(start)) ?? [];
      const body = files.get(path) ?? (folder && (await readFile(join(folder, path.slice(prefix.length))).catch(() => undefined)));
      response.writeHead(body === undefined ? 404 : 200, { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream', ...headers });
      response.end(body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const origin = `http://127.0.0.1:${server.address().port}`;
    files.set('/favicon.ico', '');

    await use({
      origin, files, folders, headers,
      async open(body, { script = new URL('lcd-twin.js', site.url).href, head = '', wait = true } = {}) {
        files.set('/page.html', `<!doctype html><html lang="en"><title>Manual</title>
          <script type="module" src="${script}"></script>${head}<body><main><h1>Manual</h1>${body}</main>`);
        await page.goto(`${origin}/page.html`);
        if (wait) await page.evaluate(() => Promise.all([...document.querySelectorAll('lcd-twin')].map((lcd) => lcd.ready)));
      },
    });
    server.closeAllConnections();
    server.close();
  },
});

/** An element's rows, without their padding. */
export const rows = (locator) => locator.evaluate((lcd) => lcd.text.map((row) => row.trimEnd()));

/** The share of a time for which the page's main thread works, in percent of its processor time. */
export async function busyPercent(page, milliseconds) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const read = async () => Object.fromEntries((await session.send('Performance.getMetrics')).metrics.map((m) => [m.name, m.value]));
  const before = await read();
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  const after = await read();
  await session.detach();
  return (100 * (after.TaskDuration - before.TaskDuration)) / (after.Timestamp - before.Timestamp);
}
