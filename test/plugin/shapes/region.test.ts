import { expect, test } from 'vitest';
import { RegionShape } from '../../../src/plugin/shapes/region.ts';
import {
  boxes,
  colliderOf,
  floats,
  groupsOf,
  probes,
  RAPIER,
  rapierDistance,
  sheets,
  solids,
  uints,
  v,
} from './samples.ts';

const SPACING = 0.05;
const regionOf = (shape, position = v(0, 0), rotation = 0) =>
  new RegionShape(shape, position, rotation, SPACING);
const pointsOf = (region) => groupsOf(region.latticePoints(1e6), 2);

test.each(Object.entries(solids(RAPIER)))(
  'a placed %s holds what Rapier says it holds',
  (_, shape) => {
    const { collider } = colliderOf(RAPIER, shape);
    collider.setTranslation(v(0.3, -0.2));
    collider.setRotation(0.7);
    const region = regionOf(shape, v(0.3, -0.2), 0.7);
    const tolerance = 0.02 * SPACING;
    for (const point of probes) {
      if (region.contains(point.x, point.y) === collider.containsPoint(point)) continue;
      const nearest = collider.projectPoint(point, false).point;
      expect(Math.hypot(nearest.x - point.x, nearest.y - point.y)).toBeLessThan(tolerance);
    }
    const points = pointsOf(region);
    expect(Math.max(...points.map(([x, y]) => rapierDistance(collider, v(x, y))))).toBeLessThan(
      tolerance,
    );
    expect(Math.abs((points.length * SPACING ** 2) / region.area - 1)).toBeLessThan(0.03);
    if (!shape.borderRadius) expect(region.area).toBeCloseTo(collider.mass(), 5);
  },
);

test.each([
  [1, 0.5, 40, 20],
  [Math.fround(0.7), Math.fround(0.3), 28, 12],
  [0.001, 0.5, 1, 20],
])('a cuboid of half extents %d and %d holds %d × %d points', (hx, hy, columns, rows) => {
  const expected = Array.from({ length: columns * rows }, (_, i) => [
    expect.closeTo(5 - (Math.floor(i / columns) - (rows - 1) / 2) * SPACING, 9),
    expect.closeTo(7 + ((i % columns) - (columns - 1) / 2) * SPACING, 9),
  ]);
  expect(pointsOf(regionOf(new RAPIER.Cuboid(hx, hy), v(5, 7), Math.PI / 2))).toEqual(expected);
});

test('bounds follow the region when it moves', () => {
  const region = regionOf(new RAPIER.Cuboid(2, 1));
  region.moveTo(v(10, 20), Math.PI / 2);
  const near = (x, y) => v(expect.closeTo(x, 9), expect.closeTo(y, 9));
  expect(region.bounds).toEqual({ min: near(9, 18), max: near(11, 22) });
  expect([region.contains(10, 21.5), region.contains(0, 0)]).toEqual([true, false]);
});

test('parts that overlap are filled once', () => {
  expect(pointsOf(regionOf(boxes([0, 0, 2, 1], [1, 0, 3, 1])))).toHaveLength(60 * 20);
});

test('more points than the limit are only counted', () => {
  const region = regionOf(new RAPIER.Cuboid(1, 0.5));
  expect(region.latticePoints(800)).toHaveLength(1600);
  expect(region.latticePoints(799)).toBe(800);
  expect(regionOf(new RAPIER.Cuboid(25_000, 25_000)).latticePoints(1e6) / 1e12).toBeCloseTo(1, 6);
  expect(regionOf(new RAPIER.Cuboid(1e-3, 1e9)).latticePoints(1e6) / 4e10).toBeCloseTo(1, 6);
  expect(regionOf(new RAPIER.Ball(1e30)).latticePoints(1e6)).toBeGreaterThan(1e62);
});

test('the empty space between far parts costs nothing', () => {
  const far = 2 ** 30;
  const cells = new RAPIER.Voxels(new Int32Array([0, 0, far, far]), v(1, 1));
  expect(pointsOf(regionOf(cells))).toHaveLength(800);
});

test('a half-space contains points but cannot be filled', () => {
  const region = regionOf(new RAPIER.HalfSpace(v(0, 1)), v(1, 0), Math.PI / 2);
  expect([region.contains(1.01, 1e12), region.contains(0.99, 0)]).toEqual([true, false]);
  expect(() => region.latticePoints(10)).toThrow(/HalfSpace/);
});

test('a shape with no area and a pose that is not finite are refused by name', () => {
  for (const shape of [
    ...Object.values(sheets(RAPIER)),
    new RAPIER.Ball(0),
    new RAPIER.TriMesh(floats(), uints()),
  ]) {
    expect(() => regionOf(shape)).toThrow(
      `must have an area, got a ${RAPIER.ShapeType[shape.type]}`,
    );
  }
  expect(() => regionOf(new RAPIER.Ball(1), v(0, NaN))).toThrow(/position.y .* NaN/);
  expect(() => regionOf(new RAPIER.Ball(1), v(0, 0), Infinity)).toThrow(/rotation .* Infinity/);
});
