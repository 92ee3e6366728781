// Follows the WebP container specification: https://developers.google.com/speed/webp/docs/riff_container

function littleEndian(value: number, bytes: number): Buffer {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUIntLE(value, 0, bytes);
  return buffer;
}

function chunk(name: string, ...parts: Buffer[]): Buffer {
  const data = Buffer.concat(parts);
  const padding = Buffer.alloc(data.length % 2);
  return Buffer.concat([Buffer.from(name), littleEndian(data.length, 4), data, padding]);
}

/** The chunk that holds a lossy still's picture. */
function pictureChunk(still: Buffer): Buffer {
  for (let at = 12; at < still.length;) {
    const size = still.readUInt32LE(at + 4);
    const end = at + 8 + size + (size % 2);
    if (still.toString('latin1', at, at + 4) === 'VP8 ') return still.subarray(at, end);
    at = end;
  }
  throw new Error('A frame is not a lossy WebP picture');
}

/** Joins opaque WebP stills of one size into a picture that loops for ever. */
export function animatedWebp(
  stills: Buffer[],
  width: number,
  height: number,
  milliseconds: number,
): Buffer {
  const size = [littleEndian(width - 1, 3), littleEndian(height - 1, 3)];
  const [animated, noBlending] = [littleEndian(2, 4), littleEndian(2, 1)];
  const frames = stills.map((still) =>
    chunk(
      'ANMF',
      Buffer.alloc(6),
      ...size,
      littleEndian(milliseconds, 3),
      noBlending,
      pictureChunk(still),
    ),
  );
  const header = [chunk('VP8X', animated, ...size), chunk('ANIM', Buffer.alloc(6))];
  return chunk('RIFF', Buffer.from('WEBP'), ...header, ...frames);
}
