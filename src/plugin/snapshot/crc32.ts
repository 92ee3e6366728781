let tables: Int32Array | undefined;

/** Table k holds the effect of a byte that has k more bytes after it. */
function createTables(): Int32Array {
  const all = new Int32Array(4 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    all[byte] = crc;
  }
  for (let k = 256; k < all.length; k++) all[k] = (all[k - 256] >>> 8) ^ all[all[k - 256] & 255];
  return all;
}

/** The CRC-32 of zip and PNG, four bytes at a time. Browsers have none built in. */
export function crc32(bytes: Uint8Array): number {
  const table = (tables ??= createTables());
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = -1;
  let at = 0;
  for (const last = bytes.length - 4; at <= last; at += 4) {
    crc ^= view.getInt32(at, true);
    crc =
      table[768 + (crc & 255)] ^
      table[512 + ((crc >>> 8) & 255)] ^
      table[256 + ((crc >>> 16) & 255)] ^
      table[crc >>> 24];
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
