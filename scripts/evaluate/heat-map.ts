import type { Vector } from 'rapier2d-fluid/integrals';
import { pngUrl } from './png.ts';
import { polyline, text } from './svg.ts';

export const MAP_WIDTH = 300;
export const MAP_HEIGHT = 310;
const [LEFT, TOP, SIDE] = [30, 28, 240];
const PIXELS = 120;

/** Colours at even steps, as 0xRRGGBB. */
export const SEQUENTIAL = [0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725];
export const DIVERGING = [0x2166ac, 0x92c5de, 0xf7f7f7, 0xf4a582, 0xb2182b];
export const CYCLIC = [0x0072b2, 0x009e73, 0xf0e442, 0xd55e9e, 0x0072b2];

export interface HeatMap {
  title: string;
  /** Rows from the top. A number that is not finite is left white. */
  grid: number[][];
  /** The map shows [−extent, extent]². */
  extent: number;
  palette: number[];
  range: [number, number];
  outlines: Vector[][];
}

/** Evaluates a function at the centre of each pixel of a map. */
export function sampleGrid<T>(extent: number, at: (point: Vector) => T): T[][] {
  const centres = Array.from({ length: PIXELS }, (_, i) => extent * ((2 * i + 1) / PIXELS - 1));
  return centres.map((y) => centres.map((x) => at({ x, y: -y })));
}

export function circle(centre: Vector, radius: number): Vector[] {
  return Array.from({ length: 60 }, (_, i) => ({
    x: centre.x + radius * Math.cos((i * Math.PI) / 30),
    y: centre.y + radius * Math.sin((i * Math.PI) / 30),
  }));
}

export function heatMap({ title, grid, extent, palette, range, outlines }: HeatMap): string {
  const [low, high] = range;
  const pixels = grid.map((row) =>
    row.flatMap((value) => colour(palette, (value - low) / (high - low))),
  );
  const bar = [Array.from({ length: 64 }, (_, i) => colour(palette, i / 63)).flat()];
  const place = ({ x, y }: Vector): number[] => [
    LEFT + (SIDE * (1 + x / extent)) / 2,
    TOP + (SIDE * (1 - y / extent)) / 2,
  ];
  return [
    text(LEFT + SIDE / 2, TOP - 8, title),
    image(pixels, TOP, SIDE),
    `<rect x="${LEFT}" y="${TOP}" width="${SIDE}" height="${SIDE}" fill="none" stroke="#999"/>`,
    ...outlines.map((outline) =>
      polyline([...outline, outline[0]].map(place), 'black', 'stroke-width="0.7"'),
    ),
    image(bar, TOP + SIDE + 6, 10),
    ...[0, 0.5, 1].map((share) =>
      text(
        LEFT + share * SIDE,
        TOP + SIDE + 30,
        String(Number((low + share * (high - low)).toPrecision(3))),
      ),
    ),
  ].join('\n');
}

function image(pixels: number[][], y: number, height: number): string {
  return `<image x="${LEFT}" y="${y}" width="${SIDE}" height="${height}" preserveAspectRatio="none" href="${pngUrl(pixels)}"/>`;
}

function colour(palette: number[], share: number): number[] {
  if (!Number.isFinite(share)) return [255, 255, 255];
  const position = Math.min(Math.max(share, 0), 1) * (palette.length - 1);
  const i = Math.min(Math.floor(position), palette.length - 2);
  return [16, 8, 0].map((shift) => {
    const [from, to] = [(palette[i] >> shift) & 255, (palette[i + 1] >> shift) & 255];
    return Math.round(from + (position - i) * (to - from));
  });
}
