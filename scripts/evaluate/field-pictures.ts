import {
  integrateTriangle,
  TriangleMesh,
  type TriangleIntegral,
  type TriangleQuery,
  type Vector,
} from 'rapier2d-fluid/integrals';
import { collapsedGauss } from './collapsed-gauss.ts';
import {
  circle,
  CYCLIC,
  DIVERGING,
  heatMap,
  MAP_HEIGHT,
  MAP_WIDTH,
  sampleGrid,
  SEQUENTIAL,
} from './heat-map.ts';
import { squareMesh, trianglesOf } from './meshes.ts';
import { figure } from './svg.ts';

const KERNEL = { kernel: 'wendlandC4', support: 1 } as const;

interface Setting {
  vertices: [Vector, Vector, Vector];
  values: number[];
  extent: number;
}

const SMALL: Setting = {
  vertices: [
    { x: -0.45, y: -0.3 },
    { x: 0.45, y: -0.2 },
    { x: -0.1, y: 0.45 },
  ],
  values: [1],
  extent: 1.6,
};
const LARGE: Setting = {
  vertices: [
    { x: -3.5, y: -3 },
    { x: 3.7, y: -1.8 },
    { x: -1, y: 3.6 },
  ],
  values: [0.2, 1, 0.6],
  extent: 5,
};

export function smallTrianglePicture(): string {
  return figure([fieldPanels(SMALL, sample(SMALL, integrateTriangle))], MAP_WIDTH, MAP_HEIGHT);
}

/** 26² points have the degree of the paper's first rival, 50; 256² is its second. */
export function largeTrianglePicture(): string {
  const exact = sample(LARGE, integrateTriangle);
  const errors = [26, 256].map((n) => errorPanels(LARGE, exact, n));
  return figure([fieldPanels(LARGE, exact), ...errors], MAP_WIDTH, MAP_HEIGHT);
}

export function meshPicture(): string {
  const panels = ([8, 96] as const).map((count) => {
    const layout = squareMesh(count);
    const mesh = new TriangleMesh(layout);
    const values = mesh.nodes.map(({ x }) => x);
    return heatMap({
      title: `f = x, smoothed over ${count} triangles`,
      grid: sampleGrid(1.6, (point) => mesh.value({ ...KERNEL, point, values })),
      extent: 1.6,
      palette: DIVERGING,
      range: [-0.6, 0.6],
      outlines: [...trianglesOf(layout), circle({ x: 0, y: 0 }, KERNEL.support)],
    });
  });
  return figure([panels], MAP_WIDTH, MAP_HEIGHT);
}

function sample(
  { vertices, values, extent }: Setting,
  method: (query: TriangleQuery) => TriangleIntegral,
): TriangleIntegral[][] {
  return sampleGrid(extent, (point) => method({ ...KERNEL, point, vertices, values }));
}

function fieldPanels({ vertices, extent }: Setting, results: TriangleIntegral[][]): string[] {
  const panel = (
    title: string,
    read: (result: TriangleIntegral) => number,
    palette: number[],
    range?: [number, number],
  ): string => {
    const grid = results.map((row) => row.map((result) => (inReach(result) ? read(result) : NaN)));
    const largest = Math.max(...grid.flat().filter(Number.isFinite));
    return heatMap({
      title,
      grid,
      extent,
      palette,
      range: range ?? [0, largest],
      outlines: [vertices],
    });
  };
  return [
    panel('value', ({ value }) => value, SEQUENTIAL),
    panel(
      'length of the gradient',
      ({ gradient }) => Math.hypot(gradient.x, gradient.y),
      SEQUENTIAL,
    ),
    panel(
      'direction of the gradient, degrees',
      ({ gradient }) => (180 * Math.atan2(gradient.y, gradient.x)) / Math.PI,
      CYCLIC,
      [-180, 180],
    ),
  ];
}

function errorPanels(setting: Setting, exact: TriangleIntegral[][], n: number): string[] {
  const rival = sample(setting, (query) => collapsedGauss(query, n));
  const panel = (
    name: string,
    error: (a: TriangleIntegral, b: TriangleIntegral) => number,
  ): string =>
    heatMap({
      title: `Gauss ${n}²: log₁₀ error of ${name}`,
      grid: exact.map((row, j) =>
        row.map((result, i) =>
          inReach(result) ? Math.log10(error(result, rival[j][i]) + 1e-16) : NaN,
        ),
      ),
      extent: setting.extent,
      palette: SEQUENTIAL,
      range: [-16, 0],
      outlines: [setting.vertices],
    });
  return [
    panel('value', (a, b) => Math.abs(a.value - b.value)),
    panel('gradient', ({ gradient: a }, { gradient: b }) => Math.hypot(a.x - b.x, a.y - b.y)),
    panel('direction', ({ gradient: a }, { gradient: b }) =>
      // With no point in reach, the rule has no direction at all.
      b.x === 0 && b.y === 0
        ? Math.PI
        : Math.abs(Math.atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y)),
    ),
  ];
}

/** Above rounding, so that the gradient has a direction. */
function inReach({ value }: TriangleIntegral): boolean {
  return Math.abs(value) > 1e-14;
}
