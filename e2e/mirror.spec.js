// The mirror page, against a real bridge.
import { expect, expectAccessible, expectNoSidewaysScroll, expectRows, openTab, press, screenRows, test, Vcd } from './playground-page.js';

const UNKNOWN = '░'.repeat(16);
const REST = 300_000;

async function watch(page, startBridge, ...args) {
  const bridge = await startBridge('stdin', ...args);
  const vcd = new Vcd();
  await page.goto(bridge.url);
  return { bridge, vcd, state: page.getByTestId('mirror-state'), send: (text) => bridge.stdin.write(text + vcd.wait(REST) + vcd.wait(1)) };
}

test('it says what is unknown, assumed, live, lost and over', async ({ page, startBridge }) => {
  const { bridge, vcd, state, send } = await watch(page, startBridge);
  await expect(state).toHaveText('Waiting');
  send(vcd.header + vcd.text('mid') + vcd.command(0xc0) + vcd.text('joined'));
  await expectRows(page, UNKNOWN, `joined${UNKNOWN.slice(6)}`);
  await expect(state).toHaveText('Live');
  await expect(page.getByText('26 unknown cells')).toBeVisible();
  await expect(page.getByTestId('assumed')).toContainText('assumed');
  await expectAccessible(page);

  send(vcd.command(0x28, 0x0c, 0x06, 0x01) + vcd.text('known'));
  await expectRows(page, 'known');
  await expect(page.getByTestId('assumed')).toBeEmpty();

  send(`$dumpoff\nxa\nxb\nxc\nxd\nxe\nxf\n$end\n${vcd.wait(REST)}$dumpon\n0a\n0b\n0c\n0d\n0e\n0f\n$end\n`);
  await expect(state).toHaveText('Live, after a gap');
  await expectRows(page, UNKNOWN, UNKNOWN);
  bridge.stdin.end();
  await expect(state).toHaveText('Ended');
});

test('it goes stale without the bridge, and reconnects to another module', async ({ page, startBridge, consoleErrors }) => {
  consoleErrors.allow(/WebSocket/);
  const { bridge, vcd, state, send } = await watch(page, startBridge);
  send(vcd.header + vcd.begin() + vcd.text('first'));
  await expectRows(page, 'first');
  await bridge.stop('SIGKILL');
  await expect(state).toHaveText('Stale');
  await expectRows(page, 'first');

  const second = await startBridge('stdin', '--module', '8x1', '--listen', new URL(bridge.url).host);
  second.stdin.end(vcd.header + vcd.begin() + vcd.text('second'));
  await expect.poll(() => screenRows(page)).toEqual(['second  ']);
});

test('a hidden tab keeps up, and screen readers hear no half-written screen', async ({ page, startBridge }) => {
  await page.addInitScript(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    window.requestAnimationFrame = () => 0;
  });
  const { bridge, vcd, send } = await watch(page, startBridge);
  const spoken = page.locator('#spoken');
  send(vcd.header + vcd.begin() + vcd.text('one'));
  await expect(spoken).toHaveText('The display shows: one');
  await spoken.evaluate((element) => {
    window.heard = [];
    new MutationObserver(() => window.heard.push(element.textContent)).observe(element, { childList: true });
    document.dispatchEvent(new Event('visibilitychange'));
  });

  bridge.stdin.write(vcd.command(0x01) + vcd.text('tw') + vcd.nibble(1, 6) + vcd.wait(1));
  await expectRows(page, 'tw');
  send(vcd.nibble(1, 15));
  await expect.poll(() => page.evaluate(() => window.heard)).toEqual(['The display shows: two']);
});

test('the past can be looked at while the traffic goes on', async ({ page, startBridge }) => {
  const { vcd, state, send } = await watch(page, startBridge);
  send(vcd.header + vcd.begin());
  await expectRows(page, '');
  await expect(state).toHaveText('Live');
  send(vcd.text('ab'));
  await expectRows(page, 'ab');
  await press(page, 'Step back');
  await expect(state).toHaveText('Paused');
  send(vcd.text('c') + vcd.nibble(0, 0) + vcd.nibble(0, 2) + vcd.text('!'));
  await expect((await openTab(page, 'Findings')).locator('[data-rule=write-while-busy]')).toBeVisible();
  await expect((await openTab(page, 'Timeline')).getByRole('option', { name: 'Write \'c\'' })).toBeVisible();
  await expectRows(page, 'a');
  await press(page, 'Back to live');
  await expectRows(page, 'abc');
});

test('the full-screen view, on a narrow screen', async ({ page, startBridge }) => {
  await page.setViewportSize({ width: 375, height: 740 });
  const { vcd, send } = await watch(page, startBridge);
  send(vcd.header + vcd.begin() + vcd.text('Large'));
  await expectRows(page, 'Large');
  await expectNoSidewaysScroll(page);
  await press(page, 'Full screen');
  await expect(page.getByRole('button', { name: 'Step back' })).toBeHidden();
  await press(page, 'Large text');
  await expect(page.locator('.large-text')).toHaveText('Large');
  await expect(page.locator('.large-text')).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);
  await press(page, 'Leave full screen');
  await expect(page.getByRole('button', { name: 'Full screen' })).toBeFocused();
});
