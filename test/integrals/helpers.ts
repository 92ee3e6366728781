import fc from 'fast-check';
import { expect } from 'vitest';
import { kernelNames, polynomialKernel } from 'rapier2d-fluid/integrals';

export const at = (x, y) => ({ x, y });
export const origin = at(0, 0);
export const between = (a, b, share) => at(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y));
export const areaOf = ([a, b, c]) =>
  Math.abs((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
export const numbersOf = ({ value, gradient }) => [value, gradient.x, gradient.y];

export const topHat = polynomialKernel([{ radius: 1, coefficients: [1] }]);
/** Continuous, with kinks at 0.4 and 0.9. */
export const kinked = polynomialKernel([
  { radius: 0.9, coefficients: [0.9, -1] },
  { radius: 0.4, coefficients: [0.16, 0, -1] },
]);
export const stepped = polynomialKernel([
  { radius: 0.3, coefficients: [1, 0, 0, 3] },
  { radius: 0.8, coefficients: [1, 2] },
]);

export function expectClose(found, wanted, tolerance) {
  expect(found).toHaveLength(wanted.length);
  expect(Math.max(...found.map((number, i) => Math.abs(number - wanted[i])))).toBeLessThanOrEqual(
    tolerance,
  );
}

/** The Lagrange nodes in the documented order. */
export function nodesOf([a, b, c], degree) {
  const centre = at((a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3);
  if (degree === 0) return [centre];
  const onEdges = [
    [a, b],
    [b, c],
    [c, a],
  ].flatMap(([from, to]) =>
    Array.from({ length: degree - 1 }, (_, i) => between(from, to, (i + 1) / degree)),
  );
  return [a, b, c, ...onEdges, ...(degree === 3 ? [centre] : [])];
}

export const uniform = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((n) => low + ((high - low) * n) / 1e9);
export const vector = (size) => fc.record({ x: uniform(-size, size), y: uniform(-size, size) });
export const namedKernel = fc.constantFrom(...kernelNames);
export const continuousKernel = fc.constantFrom(...kernelNames, kinked);

/** Quarters put points exactly on edges, vertices and rims. */
const quarter = fc.noBias(fc.integer({ min: -6, max: 6 })).map((n) => n / 4);
const onGrid = fc.record({ x: quarter, y: quarter });
export const plainTriangle = fc
  .tuple(vector(1), fc.constantFrom(0.1, 0.5, 1, 2), vector(1), vector(1), vector(1))
  .map(([centre, size, ...corners]) =>
    corners.map(({ x, y }) => at(centre.x + size * x, centre.y + size * y)),
  );
const sliver = fc
  .tuple(vector(2), vector(2), uniform(0, 1), uniform(-12, -1))
  .map(([a, b, share, exponent]) => [
    a,
    b,
    between(between(a, b, share), at(1, 1), 10 ** exponent),
  ]);
export const anyTriangle = fc.oneof(plainTriangle, sliver, fc.tuple(onGrid, onGrid, onGrid));

/** A polynomial in x and y, and its values at a triangle's nodes. */
export const anyField = fc
  .tuple(fc.constantFrom(0, 1, 2, 3), fc.array(uniform(-1, 1), { minLength: 10, maxLength: 10 }))
  .map(([degree, coefficients]) => {
    const A = ({ x, y }) =>
      [1, x, y, x * x, x * y, y * y, x ** 3, x * x * y, x * y * y, y ** 3]
        .slice(0, [1, 3, 6, 10][degree])
        .reduce((sum, monomial, i) => sum + coefficients[i] * monomial, 0);
    return { degree, A, on: (vertices) => nodesOf(vertices, degree).map(A) };
  });

export function forAll(record, check, numRuns = 400) {
  fc.assert(fc.property(fc.record(record), check), { seed: 2025, numRuns });
}
