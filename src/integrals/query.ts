import {
  checkArray,
  checkNumber,
  checkObject,
  checkPositive,
  checkVector,
  isModerate,
  isVector,
} from './checks.ts';
import { degreeOf } from './field.ts';
import type { Kernel, KernelName } from './kernels.ts';
import type { Vector } from './vector.ts';

/** Where the kernel sits. Lengths are in any one unit. */
export interface KernelQuery {
  kernel: KernelName | Kernel;
  /** The radius at which W reaches zero. */
  support: number;
  point: Vector;
}

export interface TriangleQuery extends KernelQuery {
  /** In either winding. */
  vertices: readonly [Vector, Vector, Vector];
  /**
   * The field at 1, 3, 6 or 10 Lagrange nodes: the vertices; then the nodes on edges 0→1, 1→2 and
   * 2→0, each in that direction; then the centre.
   * @default [1]
   */
  values?: ArrayLike<number>;
}

export function checkKernelQuery(query: KernelQuery): void {
  checkObject(query, 'query');
  checkPositive(query.support, 'support');
  checkVector(query.point, 'point');
}

export function checkTriangleQuery(query: TriangleQuery): void {
  checkKernelQuery(query);
  const { vertices, values } = query;
  checkArray(vertices, 'vertices');
  if (vertices.length !== 3) {
    throw new RangeError(
      `vertices must have 3 entries, got ${(vertices as readonly Vector[]).length}`,
    );
  }
  // The names are built only for an entry that is wrong.
  for (let i = 0; i < 3; i++)
    if (!isVector(vertices[i])) checkVector(vertices[i], `vertices[${i}]`);
  if (values === undefined) return;
  checkArray(values, 'values');
  if (degreeOf(values.length) < 0) {
    throw new RangeError(`values must have 1, 3, 6 or 10 entries, got ${values.length}`);
  }
  for (let i = 0; i < values.length; i++)
    if (!isModerate(values[i])) checkNumber(values[i], `values[${i}]`);
}
