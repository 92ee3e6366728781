import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { differentiateTriangle, integrateTriangle } from 'rapier2d-fluid/integrals';
import {
  areaOf,
  at,
  continuousKernel,
  expectClose,
  forAll,
  numbersOf,
  origin,
  plainTriangle,
  uniform,
  vector,
} from './helpers.ts';

const nodalValues = fc
  .constantFrom(1, 3, 6, 10)
  .chain((n) => fc.array(uniform(-1, 1), { minLength: n, maxLength: n }));

/** A query and its derivatives have the same shape, so one function lists the numbers of both. */
const flatten = ({ point, vertices, support, values }) => [
  ...[point, ...vertices].flatMap(({ x, y }) => [x, y]),
  support,
  ...values,
];

function expectFiniteDifferences(query, step, tolerance) {
  const { derivatives, ...result } = differentiateTriangle(query);
  expectClose(numbersOf(result), numbersOf(integrateTriangle(query)), 1e-13);
  const exact = [derivatives.value, derivatives.gradientX, derivatives.gradientY].map(flatten);
  flatten(query).forEach((_, input) => {
    const [ahead, behind] = [step, -step].map((change) => {
      const n = flatten(query).map((number, i) => (i === input ? number + change : number));
      const [point, ...vertices] = [0, 2, 4, 6].map((i) => at(n[i], n[i + 1]));
      return numbersOf(
        integrateTriangle({
          kernel: query.kernel,
          point,
          vertices,
          support: n[8],
          values: n.slice(9),
        }),
      );
    });
    expectClose(
      exact.map((list) => list[input]),
      ahead.map((number, i) => (number - behind[i]) / (2 * step)),
      tolerance,
    );
  });
}

test('every derivative agrees with finite differences', () => {
  const query = {
    kernel: continuousKernel,
    support: uniform(0.7, 2),
    point: vector(0.5),
    vertices: plainTriangle,
    values: nodalValues,
  };
  forAll(
    query,
    (given) => {
      fc.pre(areaOf(given.vertices) > 1e-3);
      expectFiniteDifferences(given, 1e-6, 5e-8);
    },
    200,
  );
});

test.each([
  ['a sliver', [at(-2, 0.3), at(2, 0.3), at(0.1, 0.30001)]],
  ['a point on an edge', [at(-1, 0), at(0.5, 0), at(0, 2)]],
  ['a point on a vertex', [origin, at(0.5, 0), at(0, 2)]],
])('they agree for %s', (_, vertices) => {
  for (const values of [[1], [1, -1, 0.5], [1, -1, 0.5, 0.2, 0, 0.7, -0.3, 1, 0.4, -0.8]]) {
    expectFiniteDifferences(
      { kernel: 'wendlandC4', support: 1, point: origin, vertices, values },
      1e-6,
      1e-8,
    );
  }
});

test('gradient descent in the example finds the hidden triangle', () => {
  const output = execFileSync(process.execPath, ['--import', 'tsx', 'examples/fit-shape.ts'], {
    encoding: 'utf8',
  });
  const corners = output
    .trim()
    .split('\n')
    .at(-1)
    .match(/-?\d\.\d{6}/g)
    .map(Number);
  expectClose(corners, [-0.9, -0.4, 1.1, -0.7, 0.3, 0.9], 1e-4);
  expect(output).toContain('(-0.300000, -0.300000)');
});

test('a needle that ends 1e-200 from the point has the vertex derivative of one that ends on it', () => {
  const slope = (end) => {
    const vertices = [at(-1.5, 1.25), end, at(0, 5e-28)];
    const { x, y } = differentiateTriangle({
      kernel: 'quinticSpline',
      support: 1,
      point: origin,
      vertices,
    }).derivatives.value.vertices[1];
    return [x, y];
  };
  expect(Math.hypot(...slope(origin))).toBeGreaterThan(0.1);
  expectClose(slope(at(1e-257, 1e-206)), slope(origin), 1e-13);
});
