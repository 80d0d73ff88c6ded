// The playground for everyone: axe-core, a narrow screen, and the keyboard alone.
import { expect, expectAccessible, expectNoSidewaysScroll, expectRows, open, openTab, press, test, Vcd } from './playground-page.js';

const FAULTY = 'begin(16, 2) // start\nprint("Hi"); pace(off); status(); clear(); write(65)';
const TABS = ['Findings', 'Timeline', 'Inspector', 'Instructions', 'Pins', 'Glyphs', 'ROM', 'Settings'];

for (const [colorScheme, width] of [['light', 1280], ['dark', 375]]) {
  test(`no serious violation, ${colorScheme} at ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 740 });
    await open(page, FAULTY);
    await expectAccessible(page);
    for (const name of TABS) {
      await openTab(page, name);
      await expectAccessible(page, '.drawer');
      await expectNoSidewaysScroll(page);
      await page.getByTestId('console').scrollIntoViewIfNeeded();
      await expect(page.getByTestId('display')).toBeInViewport({ ratio: 1 });
    }
    for (const name of ['Examples', 'Embed']) {
      await press(page, name);
      await expectAccessible(page, 'dialog');
      await page.keyboard.press('Escape');
    }
    const buffer = Buffer.from(new Vcd([...'abcdef']).header);
    await page.getByTestId('capture').setInputFiles({ name: `${'long name '.repeat(9)}.vcd`, mimeType: 'text/plain', buffer });
    await expect(page.getByTestId('refusal')).toBeVisible();
    await expectAccessible(page, '.capture');
    await expectNoSidewaysScroll(page);
  });
}

test('the keyboard alone reaches the editor and the panels, and leaves them', async ({ page }) => {
  await open(page, '');
  const tabTo = async (target, key = 'Tab') => {
    for (let i = 0; i < 30 && !(await target.evaluate((element) => element === document.activeElement)); i++) await page.keyboard.press(key);
    await expect(target).toBeFocused();
  };
  await tabTo(page.getByTestId('script'));
  await page.keyboard.insertText('begin(16, 2)');
  await tabTo(page.getByTestId('console'));
  await tabTo(page.getByRole('tab', { name: 'Findings' }), 'Shift+Tab');
  await tabTo(page.getByRole('tab', { name: 'Instructions' }), 'ArrowRight');
  await page.keyboard.press('Enter');
  await tabTo(page.getByRole('button', { name: 'Send Write Data' }));
  await page.keyboard.press('Enter');
  await expectRows(page, 'A');
  await expect(page.locator('#spoken')).toHaveText('The display shows: A');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('tab', { name: 'Instructions', selected: false })).toBeFocused();
});

test('the theme is remembered, and reduced motion starts an animation paused', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await open(page, 'begin(16, 2); forever { print("x"); delay(100) }');
  await press(page, 'Switch between light and dark');
  await page.reload();
  await expect(page.getByRole('button', { name: 'Run', exact: true })).toBeVisible();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await expectRows(page, 'x');
});
