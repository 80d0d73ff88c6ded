// Reads dots off a picture of a 16x2 module by its sheet's dimensions, with no help from lcdtwin.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { root } from './support/index.js';

const BOARD = [80, 36];
const ACTIVE_AREA = [56.2, 11.5];
const CELL_PITCH = [3.55, 5.95];
const DOT_PITCH = [0.6, 0.7];
const DOT = [0.55, 0.65];

const count = (n) => [...Array(n).keys()];

/** Returns how dark the middle of a dot is against the window's margin, from 0 to 1. */
export function darkness(png, cell, dot) {
  const green = (place) => png.data[4 * (Math.floor((place[1] / BOARD[1]) * png.height) * png.width + Math.floor((place[0] / BOARD[0]) * png.width)) + 1];
  const middle = [0, 1].map((i) => (BOARD[i] - ACTIVE_AREA[i]) / 2 + cell[i] * CELL_PITCH[i] + dot[i] * DOT_PITCH[i] + DOT[i] / 2);
  return 1 - green(middle) / green([10.5, 18]);
}

export const photograph = async (locator) => PNG.sync.read(await locator.screenshot());

/** Returns 16 lines of # and ., with a space between cells. */
export function readDots(png) {
  return lines((column, row, x, y) => darkness(png, [column, row], [x, y]) > 0.35);
}

/** Returns the same for rows of character codes, from the ROM's table, whose checksum a Go test pins. */
export function romDots(codes) {
  const table = readFileSync(join(root, 'emulator/rom/a00.txt'), 'utf8').trim().split('\n').map((line) => line.split(' '));
  const glyphs = new Map(table.map(([code, , dots]) => [parseInt(code, 16), Buffer.from(dots, 'hex')]));
  return lines((column, row, x, y) => (glyphs.get(codes[row][column])[y] >> (4 - x)) & 1);
}

export const textDots = (...text) => romDots(text.map((row) => Buffer.from(row.padEnd(16))));

function lines(lit) {
  const cell = (column, row, y) => count(5).map((x) => (lit(column, row, x, y) ? '#' : '.')).join('');
  return count(2).flatMap((row) => count(8).map((y) => count(16).map((column) => cell(column, row, y)).join(' ')));
}
