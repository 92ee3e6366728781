import {
  integrateTriangle,
  kernelNames,
  type KernelName,
  type TriangleQuery,
  type Vector,
} from 'rapier2d-fluid/integrals';
import { collapsedGauss, errorOf } from '../../scripts/evaluate/collapsed-gauss.ts';
import { seededRandom, sumOver } from '../../scripts/evaluate/meshes.ts';
import { timeJobs } from '../../scripts/evaluate/timing.ts';
import type { Part, Row } from '../part.ts';

const TOLERANCE = 1e-12;
const TRIANGLES = 100;
const SIZES = [4, 6, 8, 12, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128, 160, 192, 256];

/** Gauss is told the smallest rule that suffices for each triangle, and is let off at 256² points. */
export const integrals: Part = {
  title: `A linear field to ${TOLERANCE} on ${TRIANGLES} triangles that the support cuts, against Gauss`,
  async run({ report }): Promise<void> {
    // Or the first kernel would be timed before the engine has optimised the code.
    const warmUp = cutTriangles(kernelNames[0], 4);
    timeJobs([(): unknown => sumOver(warmUp, integrateTriangle)], 100);
    for (const size of [4, 0.5]) report(kernelNames.map((kernel) => race(kernel, size)));
  },
};

function race(kernel: KernelName, size: number): Row {
  const queries = cutTriangles(kernel, size);
  const sizes = queries.map(smallestRule);
  const charged = sizes.map((n) => Math.min(n, SIZES.at(-1)!));
  // Gauss is timed a triangle at a time: one long job would be interrupted more often than ours.
  const [ours, ...each] = timeJobs(
    [
      (): unknown => sumOver(queries, integrateTriangle),
      ...queries.map((query, i) => (): unknown => collapsedGauss(query, charged[i])),
    ],
    1,
  );
  const gauss = each.reduce((sum, time) => sum + time);
  return {
    Kernel: kernel,
    'Size, in supports': size,
    'Ours, µs': (ours / TRIANGLES).toFixed(1),
    'Gauss, µs': (gauss / TRIANGLES).toFixed(0),
    'Mean points': Math.round(charged.reduce((sum, n) => sum + n * n, 0) / TRIANGLES),
    'Gauss falls short on': sizes.filter((n) => n === Infinity).length,
    'Speed-up': `${(gauss / ours).toFixed(1)}×`,
  };
}

/** The smallest size from which on every rule is within the tolerance. */
function smallestRule(query: TriangleQuery): number {
  const exact = integrateTriangle(query);
  let smallest = Infinity;
  for (let i = SIZES.length - 1; i >= 0; i--) {
    if (errorOf(collapsedGauss(query, SIZES[i]), exact) > TOLERANCE) break;
    smallest = SIZES[i];
  }
  return smallest;
}

/** Random triangles that lie partly in reach and partly out. */
function cutTriangles(kernel: KernelName, size: number): TriangleQuery[] {
  const random = seededRandom(1);
  const vertex = (): Vector => ({ x: (size / 2) * random(), y: (size / 2) * random() });
  const queries: TriangleQuery[] = [];
  while (queries.length < TRIANGLES) {
    const vertices = [vertex(), vertex(), vertex()] as const;
    const point = { x: random(), y: random() };
    const query = { kernel, support: 1, point, vertices };
    const partlyIn = integrateTriangle({ ...query, kernel: 'spiky' }).value > 0;
    const partlyOut = vertices.some(({ x, y }) => Math.hypot(x - point.x, y - point.y) > 1);
    if (partlyIn && partlyOut) queries.push({ ...query, values: vertices.map(random) });
  }
  return queries;
}
