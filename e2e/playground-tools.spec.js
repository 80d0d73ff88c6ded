// The console, the panels and the exports.
import { readFile } from 'node:fs/promises';
import { expect, expectRows, open, openTab, press, test } from './playground-page.js';

const HI = 'begin(16, 2)\nprint("Hi")';

test('the console sends to the present state, and leaves the script alone', async ({ page }) => {
  const text = `${HI}\ndelay(100000)\nclear()`;
  await open(page, text);
  const input = page.getByTestId('console');
  await input.fill('print("!")');
  await input.press('Enter');
  await input.press('ArrowUp');
  await input.press('Enter');
  await expectRows(page, 'Hi!!');
  await expect(page.getByTestId('console-output')).toHaveText('Write \'!\' to DDRAM 0x03');
  await input.fill('claer()');
  await input.press('Enter');
  await expect(page.getByTestId('console-output')).toContainText('Did you mean clear');
  await expect(page.getByTestId('script')).toHaveValue(text);
});

test('the instruction form, the pins and the ROM chart add their lines', async ({ page }) => {
  await open(page, HI);
  const shift = (await openTab(page, 'Instructions')).getByRole('group', { name: 'Cursor or Display Shift' });
  await shift.getByRole('button', { name: /^R\/L/ }).click();
  await expect(shift).toContainText('0x1Cdisplay right (37 µs)');
  await shift.getByRole('button', { name: /^Send/ }).click();
  await expectRows(page, ' Hi');

  const pins = await openTab(page, 'Pins');
  for (const name of ['RS', 'DB6', 'DB0']) await pins.getByRole('switch', { name }).click();
  await expect(page.getByTestId('next-pulse')).toHaveText('0x41Write \'A\'');
  await press(page, 'Pulse E');
  await expectRows(page, ' HiA');

  await page.getByTestId('console').fill('print("-")');
  await page.keyboard.press('Enter');
  await (await openTab(page, 'ROM')).getByRole('button', { name: '0xF4' }).click();
  await expectRows(page, ' HiA-Ω');
  expect((await page.getByTestId('script').inputValue()).replace(/ *\/\/.*/g, '')).toBe(
    `${HI}\ncommand(0x1C)\npins(rs=1, rw=0, d=0x41); pins(e=1); pins(e=0)\nprint("-")\nwrite(0xF4)\n`);
});

test('the glyph editor draws into the script, by dragging and by keys', async ({ page }) => {
  await open(page, HI);
  const panel = await openTab(page, 'Glyphs');
  await press(page, 'Custom character 3');
  const dot = (row, column) => panel.getByRole('button', { name: `Row ${row}, dot ${column}` });
  await dot(1, 1).hover();
  await page.mouse.down();
  await dot(1, 2).hover();
  await page.mouse.up();
  await dot(2, 5).focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Space');

  const array = 'byte glyph3[8] = {0x18, 0x00, 0x01, 0x00, 0x00, 0x00, 0x00, 0x00};';
  await expect(page.getByTestId('glyph-source')).toContainText(array);
  await expect(page.getByTestId('script')).toHaveValue(`${HI}\n${array}\ncreateChar(3, glyph3)\nsetCursor(2, 0)\nwrite(3)\n`);
  await expectRows(page, 'Hi③');
});

test('the inspector, and pointing at the glass', async ({ page }) => {
  await open(page, 'bus(4); begin(16, 2); print("Hi"); scrollDisplayLeft(); nibble(5)');
  const panel = await openTab(page, 'Inspector');
  await expect(panel.locator('[data-register=Nibble]')).toContainText('0101');
  await expect(panel.locator('[data-register=DL]')).toContainText('4-bit');
  await expect(panel.locator('.cell.visible')).toHaveCount(32);
  await expect(panel.locator('.cell.visible').first()).toHaveText('i69');
  await expect(panel.locator('.cell.counter')).toHaveAttribute('data-address', '02');

  const { x, y, width, height } = await page.getByTestId('display').boundingBox();
  await page.mouse.move(x + 0.165 * width, y + 0.42 * height);
  await expect(page.locator('.readout')).toHaveText('Column 0, row 0 · address 0x01 · code 0x69 \'i\'');
});

test('the timeline reaches every one of 400,000 transfers', async ({ page }) => {
  await open(page, 'begin(16, 2); repeat(400000) { write(0x78) }; clear(); print("end")');
  await expectRows(page, 'end');
  const panel = await openTab(page, 'Timeline');
  const [list, chosen] = [panel.getByRole('listbox'), panel.getByRole('option', { selected: true })];
  await expect(page.getByTestId('transfer-count')).toHaveText('400,012 transfers');
  await expect(chosen).toContainText('Write \'d\' to DDRAM 0x02');
  await expect(chosen).toBeInViewport({ ratio: 0.9 });

  await list.press('ArrowUp');
  await expectRows(page, 'en');
  await panel.getByRole('option', { name: 'Clear Display' }).click();
  await expectRows(page, '');
  await list.press('Home');
  await expect(chosen).toContainText('Function Set');
  await expect(page.getByTestId('waveform').getByRole('img')).toContainText('DB7-0');
  await expect(page.getByTestId('waveform').getByRole('row', { name: 'E high' })).toHaveText('E high≥ 230 ns500 ns+270 ns');
});

test('settings change the picture, the findings and the wiring', async ({ page }) => {
  await open(page, 'begin(8, 2)\nprint("Hi")', { module: 'pc0802lru' });
  const panel = await openTab(page, 'Settings');
  const picture = () => page.getByTestId('display').innerHTML();
  const sheets = await picture();
  for (const [name, value] of [['Contrast V0', '3'], ['Supply', '4.5'], ['Temperature', '-20'], ['View angle', '50'], ['Brightness', '10']]) {
    await panel.getByRole('slider', { name }).fill(value);
    expect(await picture(), name).not.toBe(sheets);
    await press(page, 'Reset to the datasheet');
    expect(await picture(), name).toBe(sheets);
  }
  await panel.getByRole('slider', { name: 'Logic level' }).fill('3.3');
  await panel.getByRole('combobox', { name: 'Backpack' }).selectOption('common');
  await expectRows(page, 'Hi');
  await expect((await openTab(page, 'Findings')).locator('[data-rule=logic-level]')).toBeVisible();
  await openTab(page, 'Timeline');
  await expect(page.getByTestId('waveform').getByRole('row', { name: 'E high' })).toContainText('90 µs');
});

test('pictures are exported', async ({ page }) => {
  await open(page, `${HI}\ndelay(300)\nprint("!")`);
  await expectRows(page, 'Hi!');
  for (const [format, content] of [['SVG', /^<svg[^]*<title>Hi!/], ['PNG', /^.PNG/], ['GIF', /^GIF89a/]]) {
    await press(page, 'Export');
    const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: format }).click()]);
    expect(file.suggestedFilename()).toBe(`lcd.${format.toLowerCase()}`);
    expect(await readFile(await file.path(), 'latin1')).toMatch(content);
  }
});

test('the embed snippets work when pasted, and text stays text', async ({ page }) => {
  const row = '</lcd-twin>&lt;"](x)';
  await open(page, `begin(20, 2); print(${JSON.stringify(row)})`, { module: '20x2' });
  await press(page, 'Embed');
  const [tag, frame, markdown] = await Promise.all(['tag', 'iframe', 'markdown'].map((name) => page.getByTestId(`embed-${name}`).textContent()));
  expect(markdown).toMatch(/^\[!\[\\<\/lcd-twin\\>\\&lt;"\\\]\(x\)\]\(lcd\.svg\)\]\(http:[^ ()]+\)$/);

  await page.route('**/pasted', (route) => route.fulfill({ contentType: 'text/html', body: `<!doctype html><link rel="icon" href="data:,">${tag}${frame}` }));
  await page.goto('/pasted');
  for (const element of [page.locator('lcd-twin'), page.frameLocator('iframe').locator('lcd-twin')]) {
    await expect.poll(() => element.evaluate((twin) => twin.text?.[0])).toBe(row);
  }
});
