import { integrateTriangle } from 'rapier2d-fluid/integrals';
import type { KernelName, TriangleIntegral, Vector } from 'rapier2d-fluid/integrals';

export interface Setup {
  kernel: KernelName;
  /** A constant field, or one that rises from 0 on an edge to 1 at the opposite corner. */
  field: 'constant' | 'linear';
  point: Vector;
  vertices: [Vector, Vector, Vector];
}

/** ∫ A(x′) W(point − x′) dx′ over the triangle, and its gradient, in closed form. */
export function evaluate({ kernel, field, point, vertices }: Setup): TriangleIntegral {
  const values = field === 'constant' ? [1] : [1, 0, 0];
  return integrateTriangle({ kernel, support: 1, point, vertices, values });
}
