import {
  TriangleMesh,
  type KernelName,
  type TriangleIntegral,
  type TriangleQuery,
  type Vector,
} from 'rapier2d-fluid/integrals';

export interface SquareMesh {
  vertices: Vector[];
  indices: number[];
}

/** A field whose integral over the whole support is known, at the origin. */
export interface MeshField {
  name: string;
  at(place: Vector): number;
  exact: TriangleIntegral;
}

export const MESH_FIELDS: MeshField[] = [
  { name: 'f = 1', at: () => 1, exact: { value: 1, gradient: { x: 0, y: 0 } } },
  { name: 'f = x', at: ({ x }) => x, exact: { value: 0, gradient: { x: 1, y: 0 } } },
];

/** The paper's error is about 1e-13. */
export const MESH_TOLERANCE = 5e-14;

const ORIGIN = { x: 0, y: 0 };

/** Park and Miller's generator, on (−1, 1). */
export function seededRandom(seed: number): () => number {
  let state = (seed * 1103515245) % 2147483647;
  return () => ((state = (state * 48271) % 2147483647) / 2147483647) * 2 - 1;
}

/** An irregular mesh of [−1, 1]²: a grid with its vertices shaken and its diagonals drawn by lot. */
export function squareMesh(triangles: 8 | 96, seed = 1): SquareMesh {
  const [columns, rows] = triangles === 8 ? [2, 2] : [8, 6];
  const random = seededRandom(seed);
  // Under a quarter of a cell, so that no triangle turns over.
  const shaken = (i: number, count: number): number =>
    (2 * (i + (i % count === 0 ? 0 : 0.24 * random()))) / count - 1;
  const mesh: SquareMesh = { vertices: [], indices: [] };
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const a = mesh.vertices.push({ x: shaken(column, columns), y: shaken(row, rows) }) - 1;
      if (row === rows || column === columns) continue;
      const [b, c, d] = [a + 1, a + columns + 2, a + columns + 1];
      mesh.indices.push(...(random() < 0 ? [a, b, c, a, c, d] : [a, b, d, b, c, d]));
    }
  }
  return mesh;
}

export function trianglesOf({ vertices, indices }: SquareMesh): [Vector, Vector, Vector][] {
  return Array.from({ length: indices.length / 3 }, (_, i) => [
    vertices[indices[3 * i]],
    vertices[indices[3 * i + 1]],
    vertices[indices[3 * i + 2]],
  ]);
}

export function integrateMesh(
  mesh: SquareMesh,
  field: MeshField,
  kernel: KernelName,
): TriangleIntegral {
  const operators = new TriangleMesh(mesh);
  const query = { kernel, support: 1, point: ORIGIN, values: operators.nodes.map(field.at) };
  return { value: operators.value(query), gradient: operators.gradient(query) };
}

export function queriesOf(mesh: SquareMesh, field: MeshField, kernel: KernelName): TriangleQuery[] {
  return trianglesOf(mesh).map((vertices) => ({
    kernel,
    support: 1,
    point: ORIGIN,
    vertices,
    values: vertices.map(field.at),
  }));
}

export function sumOver(
  queries: TriangleQuery[],
  method: (query: TriangleQuery) => TriangleIntegral,
): TriangleIntegral {
  const total = { value: 0, gradient: { x: 0, y: 0 } };
  for (const query of queries) {
    const { value, gradient } = method(query);
    total.value += value;
    total.gradient.x += gradient.x;
    total.gradient.y += gradient.y;
  }
  return total;
}
