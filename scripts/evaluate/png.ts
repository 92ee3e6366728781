import { deflateSync, gzipSync } from 'node:zlib';

/** A PNG as a data URL, from rows of red, green and blue bytes. */
export function pngUrl(rows: number[][]): string {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0]);
  header.writeUInt32BE(rows[0].length / 3, 0);
  header.writeUInt32BE(rows.length, 4);
  // Filter 1 stores each byte less the one a pixel to its left, which packs smooth fields well.
  const filtered = rows.flatMap((row) => [1, ...row.map((byte, i) => byte - (row[i - 3] ?? 0))]);
  const file = Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(Buffer.from(filtered))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
  return `data:image/png;base64,${file.toString('base64')}`;
}

function chunk(type: string, data: Buffer): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length, 0);
  // Early Node 20 has no crc32, but gzip's trailer holds the same checksum.
  const gzipped = gzipSync(bytes.subarray(4, -4));
  bytes.writeUInt32BE(gzipped.readUInt32LE(gzipped.length - 8), bytes.length - 4);
  return bytes;
}
