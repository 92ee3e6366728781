import type { FluidWorld } from 'rapier2d-fluid';
import { VOLUME_TOLERANCE } from './measure.ts';
import type { Row } from './part.ts';

export function formatRatio(ratio: number): string {
  return `${ratio.toFixed(2)}×`;
}

export function formatVolume(error: number): string {
  const percent = `${error > 0 ? '+' : ''}${(100 * error).toFixed(1)}%`;
  return Math.abs(error) <= VOLUME_TOLERANCE ? percent : `${percent} (out of tolerance)`;
}

export function bytesPerParticle(fluid: FluidWorld): number {
  return Math.round(fluid.stats.memoryBytes / fluid.count);
}

/** A Markdown table, which reads well in a terminal and can be pasted into the docs. */
export function formatTable(rows: Row[]): string {
  const headings = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const body = rows.map((row) => headings.map((heading) => String(row[heading] ?? '')));
  const widths = headings.map((heading, column) =>
    Math.max(heading.length, ...body.map((cells) => cells[column].length)),
  );
  return [headings, widths.map((width) => '-'.repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}
