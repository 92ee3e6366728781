import { integrateTriangle, type TriangleIntegral } from 'rapier2d-fluid/integrals';
import { collapsedGauss } from './collapsed-gauss.ts';
import { MESH_FIELDS, queriesOf, squareMesh, sumOver } from './meshes.ts';
import { figure, polyline, text } from './svg.ts';
import { timeJobs } from './timing.ts';

const SIZES = [2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256];
const [WIDTH, HEIGHT] = [330, 300];
const FRAME = { left: 52, right: 315, top: 28, bottom: 255 };
/** A smaller error is drawn at the foot of the axis. */
const LEAST_EXPONENT = -17;
const COLOURS = { value: '#0072b2', gradient: '#d55e00' };

interface Run {
  value: number;
  gradient: number;
  microseconds: number;
}

/** The errors of the value and the gradient, and the time, for each size of rule and for ours. */
export interface Convergence {
  title: string;
  gauss: (Run & { n: number })[];
  ours: Run;
}

/** The paper's three cases. */
export function measureConvergence(): Convergence[] {
  const [constant, linear] = MESH_FIELDS;
  return (
    [
      [constant, 8],
      [linear, 8],
      [linear, 96],
    ] as const
  ).map(([field, count]) => {
    const queries = queriesOf(squareMesh(count), field, 'wendlandC4');
    const jobs: (() => TriangleIntegral)[] = [
      () => sumOver(queries, integrateTriangle),
      ...SIZES.map(
        (n) => (): TriangleIntegral => sumOver(queries, (query) => collapsedGauss(query, n)),
      ),
    ];
    const [ours, ...gauss] = timeJobs(jobs).map((microseconds, i) => {
      const { value, gradient } = jobs[i]();
      const { exact } = field;
      return {
        value: Math.abs(value - exact.value),
        gradient: Math.hypot(gradient.x - exact.gradient.x, gradient.y - exact.gradient.y),
        microseconds,
      };
    });
    return {
      title: `${field.name}, ${count} triangles`,
      ours,
      gauss: gauss.map((run, i) => ({ ...run, n: SIZES[i] })),
    };
  });
}

export function convergencePicture(cases: Convergence[]): string {
  return figure([cases.map(errorAgainstPoints), cases.map(errorAgainstTime)], WIDTH, HEIGHT);
}

function errorAgainstPoints({ title, gauss, ours }: Convergence): string {
  const { parts, place } = logAxes(title, 'Gauss points in each triangle', 0, 5);
  for (const [row, key] of (['value', 'gradient'] as const).entries()) {
    parts.push(
      polyline(
        gauss.map((run) => place(run.n * run.n, run[key])),
        COLOURS[key],
        'stroke-width="2"',
      ),
      polyline(
        [place(1, ours[key]), place(1e5, ours[key])],
        COLOURS[key],
        'stroke-dasharray="5 3" stroke-width="1.5"',
      ),
      text(
        FRAME.right - 6,
        FRAME.top + 16 + 15 * row,
        `error of the ${key}`,
        'end',
        `fill="${COLOURS[key]}"`,
      ),
    );
  }
  parts.push(text(FRAME.right - 6, FRAME.top + 46, 'dashed: integrateTriangle', 'end'));
  return parts.join('\n');
}

function errorAgainstTime({ title, gauss, ours }: Convergence): string {
  const { parts, place } = logAxes(title, 'microseconds for the mesh', 0, 6);
  for (const key of ['value', 'gradient'] as const) {
    const [x, y] = place(ours.microseconds, ours[key]);
    parts.push(
      polyline(
        gauss.map((run) => place(run.microseconds, run[key])),
        COLOURS[key],
        'stroke-width="2"',
      ),
      `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="4" fill="${COLOURS[key]}"/>`,
    );
  }
  parts.push(
    text(FRAME.right - 6, FRAME.top + 16, 'lines: Gauss', 'end'),
    text(FRAME.right - 6, FRAME.top + 31, 'dots: integrateTriangle', 'end'),
  );
  return parts.join('\n');
}

function logAxes(
  title: string,
  label: string,
  first: number,
  last: number,
): { parts: string[]; place(x: number, error: number): number[] } {
  const { left, right, top, bottom } = FRAME;
  const place = (x: number, error: number): number[] => [
    left + ((right - left) * (Math.log10(x) - first)) / (last - first),
    top + (bottom - top) * Math.min(1, Math.max(0, (Math.log10(error) - 1) / (LEAST_EXPONENT - 1))),
  ];
  const parts = [
    text((left + right) / 2, top - 10, title),
    text((left + right) / 2, bottom + 34, label),
  ];
  for (let exponent = first; exponent <= last; exponent++) {
    const [x] = place(10 ** exponent, 1);
    parts.push(
      polyline(
        [
          [x, top],
          [x, bottom],
        ],
        '#e5e5e5',
      ),
      text(x, bottom + 16, `1e${exponent}`),
    );
  }
  for (let exponent = 0; exponent > LEAST_EXPONENT; exponent -= 4) {
    const [, y] = place(1, 10 ** exponent);
    parts.push(
      polyline(
        [
          [left, y],
          [right, y],
        ],
        '#e5e5e5',
      ),
      text(left - 5, y + 4, `1e${exponent}`, 'end'),
    );
  }
  parts.push(
    `<rect x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" fill="none" stroke="#999"/>`,
  );
  return { parts, place };
}
