// The mirror page, which the bridge serves: puts its parts together.

import { decodeLink, encodeLink } from '../core/link.js';
import { Mirror } from '../core/mirror.js';
import { Player } from '../core/player.js';
import { settingsPanel } from '../ui/controls.js';
import { find } from '../ui/dom.js';
import { openExport } from '../ui/export.js';
import { complain } from '../ui/notices.js';
import { PLAYER_OPTIONS, setUpStage } from '../ui/stage.js';
import { setUpTabs } from '../ui/tabs.js';
import { setUpTheme } from '../ui/theme.js';
import { throttle } from '../ui/throttle.js';
import { setUpTransport } from '../ui/transport.js';
import { setUpFullScreen, setUpLargeText } from './full-screen.js';
import { setUpStatus } from './status.js';

/** The bridge chooses the module. A viewer chooses only how it looks. */
const SETTINGS = {
  Glass: ['look', 'backlight', 'colour'],
  View: ['brightness', 'v0', 'angle'],
};
/** A mirror may stay open for weeks, so it keeps less than the playground: about 900,000 transfers. */
const HISTORY = 32 << 20;

setUpTheme();
setUpFullScreen();
find('#playground', HTMLAnchorElement).search = location.search;
start().catch(complain);

async function start() {
  const options = { ...PLAYER_OPTIONS, history: HISTORY };
  const player = await Player.create(decodeLink(location.hash)?.settings, options).catch(() => Player.create({}, options));
  const mirror = new Mirror(player, location.href);
  setUpStatus(mirror, player);

  // Until the first snapshot there is no module to show, and a made-up one would mislead.
  await new Promise((resolve) => mirror.addEventListener('state', () => mirror.status && resolve(undefined)));
  const remember = throttle(() => history.replaceState(null, '', encodeLink({ script: '', settings: mirror.settings })), 500);
  const change = (/** @type {Record<string, string>} */ changes) => {
    mirror.settings = Object.fromEntries(Object.entries({ ...mirror.settings, ...changes }).filter(([, value]) => value !== ''));
    remember();
  };
  setUpTabs(player, setUpStage(player), [{ id: 'settings', label: 'Look', make: () => settingsPanel({ player, change }, SETTINGS) }]);
  setUpTransport(find('.transport'), player, { live: true });
  setUpLargeText(player);
  const exportButton = find('#export', HTMLButtonElement);
  exportButton.addEventListener('click', () => openExport(player, ['svg', 'png']));
  exportButton.disabled = false;
}
