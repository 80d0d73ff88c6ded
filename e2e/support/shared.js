// Finds the captures that may not be copied into the repository.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from '@playwright/test';
import { root } from './commands.js';

/** The path of a file such as "real/hd44780-blink.sr". Without it the test skips, or in CI fails. */
export function sharedCapture(name) {
  const path = join(root, '..', 'shared', 'captures', name);
  if (!existsSync(path)) {
    if (process.env.CI) throw new Error(`${path} is missing`);
    test.skip(true, `${path} is missing`);
  }
  return path;
}

/** What a capture such as "real/hd44780-blink" must show, with its `path`. */
export function sharedExpectation(name) {
  const description = sharedCapture(`${name}.json`);
  const expected = JSON.parse(readFileSync(description, 'utf8'));
  return { ...expected, path: join(dirname(description), expected.file) };
}
