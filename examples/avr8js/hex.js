const FLASH_BYTES = 32 * 1024;
const DATA_RECORD = 0;

/** Returns an ATmega328P's flash, filled from a file in Intel HEX. */
export function readHex(text) {
  const flash = new Uint8Array(FLASH_BYTES);
  text.trim().split('\n').forEach((line, index) => {
    const bytes = line.trim().match(/^:((?:[0-9a-f]{2}){5,})$/i)?.[1].match(/../g).map((pair) => parseInt(pair, 16));
    if (!bytes || bytes.reduce((sum, byte) => sum + byte) % 256 !== 0) throw new Error(`line ${index + 1} is not Intel HEX`);
    const [count, high, low, type] = bytes;
    const address = (high << 8) | low;
    if (type !== DATA_RECORD) return;
    if (address + count > FLASH_BYTES) throw new Error(`line ${index + 1} lies beyond an Uno's 32 KB`);
    flash.set(bytes.slice(4, 4 + count), address);
  });
  return new Uint16Array(flash.buffer);
}
