import RAPIER from '@dimforge/rapier2d-compat';
import RAPIER_19 from '@dimforge/rapier2d-simd-compat';

await Promise.all([RAPIER.init(), RAPIER_19.init()]);

export { RAPIER };
export const flavours = [
  ['0.21', RAPIER],
  ['0.19', RAPIER_19],
];

export const v = (x, y) => ({ x, y });
export const floats = (...values) => new Float32Array(values.flat());
export const uints = (...values) => new Uint32Array(values.flat());

export function colliderOf(R, shape) {
  const world = new R.World(v(0, 0));
  return { world, collider: world.createCollider(new R.ColliderDesc(shape)) };
}

const scattered = () =>
  floats([0.9, 0.1], [-0.8, 0.6], [0, 0], [0.2, -0.9], [0.5, 0.8], [-1, -0.4]);

/** Shapes with an area, within 2 of the origin. */
export const solids = (R) => ({
  ball: new R.Ball(0.7),
  cuboid: new R.Cuboid(1.1, 0.3),
  capsule: new R.Capsule(0.6, 0.35),
  'capsule of no length': new R.Capsule(0, 0.35),
  triangle: new R.Triangle(v(-1, 0), v(1, -0.3), v(0.2, 0.9)),
  'clockwise triangle': new R.Triangle(v(-1, 0), v(0.2, 0.9), v(1, -0.3)),
  hull: new R.ConvexPolygon(scattered(), false),
  'convex polyline': new R.ConvexPolygon(floats([0, 0], [1, 0], [1.2, 1], [-0.3, 0.6]), true),
  'round cuboid': new R.RoundCuboid(0.8, 0.3, 0.2),
  'round cuboid of no radius': new R.RoundCuboid(0.8, 0.3, 0),
  'round triangle': new R.RoundTriangle(v(-1, 0), v(0.2, 0.9), v(1, -0.3), 0.25),
  'round hull': new R.RoundConvexPolygon(scattered(), 0.15, false),
  'mesh of both windings': new R.TriMesh(
    floats([-1, -1], [1, -1], [0, 0], [1, 1], [-1, 1]),
    uints([0, 1, 2], [2, 3, 1], [0, 2, 4]),
  ),
  voxels: new R.Voxels(new Int32Array([0, 0, 1, 0, -1, 0, -1, -1, 2, 2, 1, 1, 0, 0]), v(0.4, 0.3)),
  'voxels from points': new R.Voxels(floats([0.1, 0.1], [-0.1, 0.5], [0.75, -0.2]), v(0.4, 0.3)),
  ...(R.Compound && {
    compound: new R.Compound(
      [new R.Cuboid(0.5, 0.2), new R.Ball(0.3), new R.Capsule(0.3, 0.1)],
      [v(-0.8, 0), v(0.6, 0.6), v(0.5, -0.7)],
      [0.4, 0, -2],
    ),
  }),
});

/** Shapes with no area. */
export const sheets = (R) => ({
  segment: new R.Segment(v(-1, 0.2), v(0.7, -0.5)),
  'polyline with no indices': new R.Polyline(floats([-1, 1], [-0.5, 0], [0.5, -0.2], [1, 1])),
  polyline: new R.Polyline(floats([-1, 1], [-0.5, 0], [0.5, -0.2], [1, 1]), uints([0, 2, 3, 1])),
  'height field': new R.Heightfield(floats(0.2, -0.4, 0.5, 0.1, 0.3), v(3, 1.5)),
});

/** Points spread evenly over [-2, 2]² that fall on no round number. */
export const probes = Array.from({ length: 1500 }, (_, i) =>
  v(4 * (((i + 1) * 0.7548776662) % 1) - 2, 4 * (((i + 1) * 0.569840291) % 1) - 2),
);

export const groupsOf = (values, size) =>
  Array.from({ length: values.length / size }, (_, i) => [
    ...values.subarray(size * i, size * (i + 1)),
  ]);

export function distanceToEdge({ x, y }, [x0, y0, x1, y1]) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const share = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy)));
  return Math.hypot(x - x0 - share * dx, y - y0 - share * dy);
}

/** The winding number, as the angle that the edges sweep. */
export function windingOf({ x, y }, edges) {
  let angle = 0;
  for (const [x0, y0, x1, y1] of edges) {
    const [ax, ay, bx, by] = [x0 - x, y0 - y, x1 - x, y1 - y];
    angle += Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  }
  return Math.round(angle / (2 * Math.PI)) + 0;
}

/** How far a point is from a collider by Rapier's own account; 0 inside. */
export function rapierDistance(collider, point) {
  if (collider.containsPoint(point)) return 0;
  const nearest = collider.projectPoint(point, true).point;
  return Math.hypot(nearest.x - point.x, nearest.y - point.y);
}

export function voxelShape(columns, rows, size, isFilled = () => true) {
  const cells = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      if (isFilled(column, row)) cells.push(column, row);
    }
  }
  return new RAPIER.Voxels(new Int32Array(cells), v(size, size));
}

/** A mesh of columns × rows quadrilaterals, with its corners where `place` puts them. */
export function gridMesh(columns, rows, place) {
  const vertices = [];
  const indices = [];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      vertices.push(...place(column / columns, row / rows));
      const a = row * (columns + 1) + column;
      const above = a + columns + 1;
      if (row < rows && column < columns) indices.push(a, a + 1, above + 1, a, above + 1, above);
    }
  }
  return new RAPIER.TriMesh(new Float32Array(vertices), new Uint32Array(indices));
}

/** A compound of boxes, each given as left, bottom, right, top. */
export const boxes = (...list) =>
  new RAPIER.Compound(
    list.map(([x0, y0, x1, y1]) => new RAPIER.Cuboid((x1 - x0) / 2, (y1 - y0) / 2)),
    list.map(([x0, y0, x1, y1]) => v(Math.fround((x0 + x1) / 2), Math.fround((y0 + y1) / 2))),
    list.map(() => 0),
  );
