import { polyline, text } from '../scripts/evaluate/svg.ts';
import type { Result } from './dam-race.ts';
import { VOLUME_TOLERANCE } from './measure.ts';

export interface Series {
  name: string;
  points: (Result & { label: string })[];
}

const [WIDTH, HEIGHT] = [720, 440];
const FRAME = { left: 70, right: 700, top: 20, bottom: 385 };
const COLORS = ['#0072b2', '#d55e00', '#777777'];
/** The error axis is logarithmic, and a smaller error is drawn at its foot. */
const ERROR_TICKS = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1];
const TIME_TICK = 5;

function errorToY(error: number): number {
  const least = ERROR_TICKS[0];
  const share = Math.log(Math.min(1, Math.max(least, Math.abs(error))) / least) / -Math.log(least);
  return Math.round(FRAME.bottom - share * (FRAME.bottom - FRAME.top));
}

function drawAxes(longest: number, timeToX: (time: number) => number): string[] {
  const { left, right, top, bottom } = FRAME;
  const limit = errorToY(VOLUME_TOLERANCE);
  const times = Array.from({ length: longest / TIME_TICK + 1 }, (_, tick) => tick * TIME_TICK);
  return [
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="white"/>`,
    `<path d="M${left} ${limit}H${right}V${bottom}H${left}z" fill="#e8f5e9"/>`,
    text(
      right - 8,
      limit + 16,
      `volume kept within ${100 * VOLUME_TOLERANCE}%`,
      'end',
      'fill="#2e7d32"',
    ),
    ...ERROR_TICKS.flatMap((error) => [
      `<path d="M${left} ${errorToY(error)}H${right}" stroke="#ddd"/>`,
      text(left - 8, errorToY(error) + 4, `${100 * error}%`, 'end'),
    ]),
    ...times.flatMap((time) => [
      `<path d="M${timeToX(time)} ${top}V${bottom}" stroke="#ddd"/>`,
      text(timeToX(time), bottom + 18, String(time)),
    ]),
    text((left + right) / 2, HEIGHT - 12, 'Milliseconds a frame, 10,000 particles'),
    text(-(top + bottom) / 2, 18, 'Volume error', 'middle', 'transform="rotate(-90)"'),
  ];
}

function drawSeries(series: Series, index: number, timeToX: (time: number) => number): string[] {
  const color = COLORS[index % COLORS.length];
  const fill = `fill="${color}"`;
  const marks = series.points.map(({ time, volume, label }) => ({
    x: timeToX(time),
    y: errorToY(volume),
    label,
  }));
  const path = marks.map(({ x, y }) => [x, y]);
  return [
    polyline(path, color, 'stroke-width="2"'),
    ...marks.map(({ x, y }) => `<circle cx="${x}" cy="${y}" r="4" ${fill}/>`),
    // Of points that crowd together, only the last is named.
    ...marks
      .filter((a, i) => !marks.slice(i + 1).some((b) => Math.hypot(a.x - b.x, a.y - b.y) < 24))
      .map(({ x, y, label }) => text(x - 7, y - 7, label, 'end', fill)),
    text(FRAME.right - 8, FRAME.top + 18 * (index + 1), series.name, 'end', fill),
  ];
}

export function plotCostAgainstError(series: Series[]): string {
  const slowest = Math.max(...series.flatMap(({ points }) => points.map(({ time }) => time)));
  const longest = TIME_TICK * Math.ceil((1.05 * slowest) / TIME_TICK);
  const timeToX = (time: number): number =>
    Math.round(FRAME.left + (time / longest) * (FRAME.right - FRAME.left));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">`,
    '<title>Cost against volume error on the dam break</title>',
    ...drawAxes(longest, timeToX),
    ...series.flatMap((each, index) => drawSeries(each, index, timeToX)),
    '</svg>\n',
  ].join('\n');
}
