import { timesAffine, zeros, type Affine, type Polynomial } from './polynomial.ts';

/**
 * For each degree, the barycentric coordinates of its Lagrange nodes times that degree: the
 * vertices, then edges 0→1, 1→2 and 2→0, then the centre.
 */
// prettier-ignore
export const LAGRANGE_NODES = [
  [[0, 0, 0]],
  [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  [[2, 0, 0], [0, 2, 0], [0, 0, 2], [1, 1, 0], [0, 1, 1], [1, 0, 1]],
  [[3, 0, 0], [0, 3, 0], [0, 0, 3], [2, 1, 0], [1, 2, 0], [0, 2, 1], [0, 1, 2], [1, 0, 2], [2, 0, 1], [1, 1, 1]],
];

/** The degree of the field with this many nodes, or −1. */
export function degreeOf(nodeCount: number): number {
  return LAGRANGE_NODES.findIndex((nodes) => nodes.length === nodeCount);
}

/** The polynomial that is 1 at one node and 0 at the others: Π (degree λ − m) / (m + 1). */
export function shapeFunction(barycentric: Affine[], degree: number, node: number): Polynomial {
  if (degree === 1) return barycentric[node];
  let product = [1];
  for (let vertex = 0; vertex < 3; vertex++) {
    const [constant, xi, eta] = barycentric[vertex];
    for (let m = 0; m < LAGRANGE_NODES[degree][node][vertex]; m++) {
      const scale = degree / (m + 1);
      product = timesAffine(product, [scale * constant - m / (m + 1), scale * xi, scale * eta]);
    }
  }
  return product;
}

/** The field through the nodal values. For a linear one, the coefficients are the paper's τ. */
export function interpolate(barycentric: Affine[], values: ArrayLike<number>): Polynomial {
  const degree = degreeOf(values.length);
  const field = zeros(values.length);
  // The shape functions add up to 1, so a common offset need not pass through them.
  field[0] = values[0];
  for (let node = 1; node < values.length; node++) {
    const shape = shapeFunction(barycentric, degree, node);
    for (let i = 0; i < field.length; i++) field[i] += (values[node] - values[0]) * shape[i];
  }
  return field;
}
