// The gallery of examples. Each is a file in web/examples.

import { Player } from '../core/player.js';
import { openDialog } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { complain } from '../ui/notices.js';
import { navigate } from './address.js';

/** @typedef {{ file: string, title: string, about: string, settings?: import('../core/link.js').Settings }} Example */

/** @type {Record<string, Example[]>} */
const EXAMPLES = {
  'Learn': [
    { file: 'hello', title: 'Hello', about: 'Text, a custom character and the cursor' },
    { file: 'custom-characters', title: 'Custom characters', about: 'Eight glyphs of your own', settings: { look: 'blue-negative' } },
    { file: 'bar-graph', title: 'Bar graph', about: 'One dot column at a time', settings: { look: 'fstn', colour: 'amber' } },
    { file: 'marquee', title: 'Marquee', about: 'The display shift, and slow crystals' },
    { file: 'row-order', title: 'The rows of a 20x4', about: 'Why text jumps to the third row', settings: { module: '20x4', look: 'blue-negative' } },
    { file: 'tall-font', title: 'The 5x10 font', about: 'True descenders, on one line', settings: { module: '16x1-linear', look: 'stn-grey' } },
    { file: 'four-bit', title: '4-bit start by hand', about: 'The datasheet’s chart, nibble by nibble' },
    { file: 'busy-flag', title: 'The busy flag', about: 'Ask the module when it is ready', settings: { look: 'fstn' } },
  ],
  'Classic mistakes to mend': [
    { file: 'mend-lost-letters', title: 'Lost letters', about: 'The start of the text is missing' },
    { file: 'mend-blocks', title: 'A row of blocks', about: 'The best-known screen of all' },
    { file: 'mend-garbage', title: 'Garbage', about: 'It worked, and then it did not' },
    { file: 'mend-missing-text', title: 'Missing text', about: 'It vanishes after createChar' },
  ],
};

/** The example with which the page opens. */
export const firstExample = () => fetchExample(EXAMPLES.Learn[0]);

/** @param {Example} example */
async function fetchExample({ file, settings = {} }) {
  const response = await fetch(new URL(`../../examples/${file}.lcd`, import.meta.url));
  if (!response.ok) throw new Error(`Cannot load the example ${file}.lcd: the server answered ${response.status}.`);
  return { script: await response.text(), settings };
}

/** @type {HTMLElement[] | undefined} drawn once, since each picture is a run of its example */
let gallery;

/** @param {import('./workspace.js').Workspace} workspace */
export function openExamples(workspace) {
  gallery ??= Object.entries(EXAMPLES).map(([heading, list]) =>
    h('section', { class: 'stack' }, h('h3', {}, heading), h('div', { class: 'gallery' }, list.map((example) => card(example, workspace)))));
  openDialog('Examples', gallery, 1080);
}

/**
 * @param {Example} example
 * @param {import('./workspace.js').Workspace} workspace
 */
function card(example, workspace) {
  const picture = h('img', { alt: '' });
  fetchExample(example).then(thumbnail).then((source) => (picture.src = source), complain);
  const click = () => {
    picture.closest('dialog')?.close();
    fetchExample(example).then((link) => navigate(workspace, link), complain);
  };
  return h('button', { type: 'button', class: 'choice', click }, picture, h('b', {}, example.title), h('span', { class: 'hint' }, example.about));
}

/** @param {import('../core/link.js').Link} link */
async function thumbnail({ script, settings }) {
  const player = await Player.create(settings, { tools: true });
  try {
    player.run(script, { from: 'end' });
    if (player.state.endless) player.seek(2.2e9);
    return `data:image/svg+xml,${encodeURIComponent(player.svg())}`;
  } finally {
    player.free();
  }
}
