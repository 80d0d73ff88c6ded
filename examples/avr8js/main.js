import 'lcd-twin';
import firmware from './firmware/firmware.hex?raw';
import { readHex } from './hex.js';
import { Uno } from './uno.js';

/** The simulation runs this many milliseconds at a time, and falls behind if the computer is too slow. */
const SLICE_MS = 20;

const lcd = document.querySelector('lcd-twin');
const picker = document.querySelector('input');
const problem = document.querySelector('[role=alert]');
let timer;

async function start(hex) {
  const uno = new Uno(readHex(hex), lcd);
  await lcd.run(''); // powers the module on afresh
  clearInterval(timer);
  timer = setInterval(() => uno.run(SLICE_MS), SLICE_MS);
}

picker.addEventListener('change', async () => {
  const [file] = picker.files;
  problem.textContent = '';
  if (file) await start(await file.text()).catch((error) => (problem.textContent = `${file.name}: ${error.message}`));
});

start(firmware);
