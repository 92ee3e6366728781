import { expect, test } from 'vitest';
import { integrateTriangle, kernelNames, polynomialKernel } from 'rapier2d-fluid/integrals';
import { collapsedGauss, errorOf } from '../../scripts/evaluate/collapsed-gauss.ts';
import {
  integrateMesh,
  MESH_FIELDS,
  queriesOf,
  squareMesh,
  sumOver,
} from '../../scripts/evaluate/meshes.ts';
import thinRows from '../data/thin-triangle-integrals.json';
import rows from '../data/triangle-integrals.json';
import { areaOf, at, expectClose, numbersOf, origin, topHat } from './helpers.ts';

const halfPlane = (d, size = 10) => [at(d, -size), at(size, 0), at(d, size)];

// test/data/README.md says how both sets of values were made.
test.each([...new Set(rows.map((row) => row.name))])('reference values: %s', (name) => {
  for (const row of rows.filter((candidate) => candidate.name === name)) {
    const scaled = ({ value, gradient }) => [
      value,
      row.support * gradient.x,
      row.support * gradient.y,
    ];
    expectClose(scaled(integrateTriangle(row)), scaled(row), Math.min(row.tolerance, 2e-14));
  }
});

test.each([...new Set(thinRows.map((row) => row.name))])('thin reference values: %s', (name) => {
  for (const row of thinRows.filter((candidate) => candidate.name === name)) {
    const relative = name.startsWith('tiny') ? 1e-12 : 1e-8;
    expectClose(
      numbersOf(integrateTriangle(row)),
      numbersOf(row),
      Math.min(3e-15, relative * row.area),
    );
  }
});

test.each(kernelNames)("the paper's mesh tests hold to 5e-15 with %s", (kernel) => {
  for (const count of [8, 96]) {
    for (let seed = 1; seed <= 10; seed++) {
      for (const field of MESH_FIELDS) {
        const mesh = squareMesh(count, seed);
        expect(mesh.indices).toHaveLength(3 * count);
        expect(errorOf(integrateMesh(mesh, field, kernel), field.exact)).toBeLessThan(5e-15);
        expect(
          errorOf(sumOver(queriesOf(mesh, field, kernel), integrateTriangle), field.exact),
        ).toBeLessThan(5e-15);
      }
    }
  }
});

test('the rival quadrature converges on the known answer', () => {
  const field = MESH_FIELDS[1];
  const queries = queriesOf(squareMesh(8), field, 'wendlandC4');
  const error = (n) =>
    errorOf(
      sumOver(queries, (query) => collapsedGauss(query, n)),
      field.exact,
    );
  expect(error(8)).toBeGreaterThan(1e-8);
  expect(error(256)).toBeLessThan(1e-12);
});

test.each([10, 1e6, 1e14])(
  'the cubic spline over a half-plane, by a turned triangle of size %d',
  (size) => {
    const exact =
      (64 * Math.PI - 294 * Math.sqrt(3) + 249 * Math.log(2 + Math.sqrt(3))) / (168 * Math.PI);
    // The map (x, y) → (3x − 4y, 4x + 3y) turns, scales by 5 and rounds nothing.
    const vertices = halfPlane(0.5, size).map(({ x, y }) => at(3 * x - 4 * y, 4 * x + 3 * y));
    expectClose(
      [integrateTriangle({ kernel: 'cubicSpline', support: 5, point: origin, vertices }).value],
      [exact],
      1e-15,
    );
  },
);

test.each([-0.7, 0, 0.3])('a top hat gives the area and the chord of the segment at %d', (d) => {
  const half = Math.sqrt(1 - d * d);
  const found = integrateTriangle({
    kernel: topHat,
    support: 1,
    point: origin,
    vertices: halfPlane(d),
  });
  expectClose(
    numbersOf(found),
    [(Math.acos(d) - d * half) / Math.PI, (2 * half) / Math.PI, 0],
    1e-15,
  );
});

test('a kernel of degree 16 has its exact second moment', () => {
  let coefficients = [1];
  for (let i = 0; i < 16; i++)
    coefficients = [...coefficients, 0].map((c, k, all) => c - (all[k - 1] ?? 0));
  const kernel = polynomialKernel([{ radius: 1, coefficients }]);
  // A quadrant, in two triangles that the rim cuts. For (1 − q)ⁿ, the mean of r² is 6 / ((n + 3)(n + 4)).
  const squared = ([a, b, c]) =>
    [
      [a, a],
      [b, b],
      [c, c],
      [a, b],
      [b, c],
      [c, a],
    ].map(([p, q]) => ((p.x + q.x) ** 2 + (p.y + q.y) ** 2) / 4);
  const queries = [
    [origin, at(1.1, 0), at(0, 1.1)],
    [at(1.1, 0), at(1, 1), at(0, 1.1)],
  ].map((vertices) => ({
    kernel,
    support: 1,
    point: origin,
    vertices,
    values: squared(vertices),
  }));
  expectClose([sumOver(queries, integrateTriangle).value], [6 / (19 * 20) / 4], 1e-16);
});

test.each([1e-9, 1e-20, 1e-35])(
  'a triangle of size %d at the point holds its area times W(0)',
  (size) => {
    const vertices = [at(-size, -size), at(2 * size, 0), at(0, size)];
    const { value } = integrateTriangle({
      kernel: 'wendlandC2',
      support: 1,
      point: origin,
      vertices,
      values: Array(10).fill(2),
    });
    expect(value / areaOf(vertices)).toBeCloseTo(14 / Math.PI, 13);
  },
);

test('a needle whose two sides round to one length keeps its blunt end', () => {
  const query = { kernel: 'spiky', support: 1, point: origin };
  const vertices = [at(0.75, -0.5), at(0.75, -1e18), at(0.76, 0.3)];
  const inReach = [at(0.75, -0.5), at(0.75, -2), at(0.76, -2), at(0.76, 0.3)];
  const halves = [
    [0, 1, 2],
    [0, 2, 3],
  ].map((ids) => ({ ...query, vertices: ids.map((i) => inReach[i]) }));
  const found = integrateTriangle({ ...query, vertices, values: Array(10).fill(1) });
  expectClose(numbersOf(found), numbersOf(sumOver(halves, integrateTriangle)), 1e-15);
});
