// The URL fragment that holds a script and its settings. docs/playground.md gives the format.

/**
 * @typedef {Record<string, string | number>} Settings
 * @typedef {{ script: string, settings: Settings }} Link
 */

const VERSION = '1';

/**
 * Returns the fragment, with its `#`. The check comes before the script, so that a link which was
 * cut short still has it.
 * @param {Link} link
 */
export function encodeLink({ script, settings }) {
  const fields = Object.entries(settings)
    .filter(([, value]) => value !== '')
    .map(([key, value]) => [key, String(value)]);
  fields.push(['script', script]);
  return `#${new URLSearchParams([['v', VERSION], ['sum', checksum(fields)], ...fields])}`;
}

/**
 * Reads a fragment, or returns null for an empty one. Of a damaged link it gives what is left, and
 * the problem in words.
 * @param {string} hash
 * @returns {(Link & { problem: string }) | null}
 */
export function decodeLink(hash) {
  const params = new URLSearchParams(hash.replace(/^#/, ''));
  if (params.size === 0) return null;

  const version = params.get('v') ?? '';
  if (version !== VERSION) {
    const problem = /^\d+$/.test(version) && Number(version) > Number(VERSION)
      ? `This link has format ${version}, which only a newer lcdtwin can open.`
      : 'This link is damaged: it does not begin with v=1.';
    return { script: '', settings: {}, problem };
  }

  const fields = [...params].filter(([key]) => key !== 'v' && key !== 'sum');
  const { script = '', ...settings } = Object.fromEntries(fields);
  const intact = params.has('sum') ? params.get('sum') === checksum(fields) : fields.length > 0;
  const problem = intact ? '' : 'This link is damaged: it was cut short or changed on its way.';
  return { script, settings, problem };
}

/**
 * 32-bit FNV-1a. It covers the decoded fields, since mail and chat programs change the escapes.
 * @param {string[][]} fields
 */
function checksum(fields) {
  const text = fields.map(([key, value]) => `${key}=${value}\n`).join('');
  let sum = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) sum = Math.imul(sum ^ byte, 0x01000193);
  return (sum >>> 0).toString(16).padStart(8, '0');
}
