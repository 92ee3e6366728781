import { expect, test } from 'vitest';
import {
  differentiateTriangle,
  integrateTriangle,
  polynomialKernel,
  TriangleMesh,
} from 'rapier2d-fluid/integrals';
import { at, expectClose, numbersOf, origin, topHat } from './helpers.ts';

const vertices = [at(-0.5, -0.2), at(2, 0), at(0, 0.7)];
const good = { kernel: 'wendlandC4', support: 1, point: origin, vertices, values: [1, 2, 3] };

test.each([
  [[origin, origin, origin]],
  [[at(-1, 0), at(1, 0), at(1, 0)]],
  [[at(-1, -1), at(0.25, 0.25), at(2, 2)]],
])('a triangle with no area gives zero: %j', (flat) => {
  expect(numbersOf(integrateTriangle({ ...good, vertices: flat }))).toEqual([0, 0, 0]);
  expect(differentiateTriangle({ ...good, vertices: flat }).derivatives.value.values).toEqual([
    0, 0, 0,
  ]);
});

test('the scale of a custom kernel, and how it is split into pieces, do not matter', () => {
  for (const scale of [1e-200, 3, 1e200]) {
    const kernel = polynomialKernel([
      { radius: 1, coefficients: [scale, -3 * scale] },
      { radius: 0.5, coefficients: [0] },
      { radius: 1, coefficients: [0, 0, 3 * scale, -scale] },
    ]);
    const spiky = numbersOf(differentiateTriangle({ ...good, kernel: 'spiky' }));
    expectClose(numbersOf(differentiateTriangle({ ...good, kernel })), spiky, 1e-14);
  }
});

test.each([
  [{ support: 0 }, RangeError, /support must be positive.*got 0/],
  [{ support: Infinity }, RangeError, /support must be a finite number, got Infinity/],
  [{ support: '1' }, TypeError, /support must be a finite number, got "1"/],
  [{ point: undefined }, TypeError, /point must be an object, got undefined/],
  [{ point: at(0, NaN) }, RangeError, /point.y must be a finite number, got NaN/],
  [{ vertices: [origin, origin] }, RangeError, /vertices must have 3 entries, got 2/],
  [
    { vertices: [origin, origin, at(1e60, 0)] },
    RangeError,
    /vertices\[2\].x must be within ±1e\+50/,
  ],
  [{ values: [1, 2] }, RangeError, /values must have 1, 3, 6 or 10 entries, got 2/],
  [{ values: 1 }, TypeError, /values must be an array, got 1/],
  [{ values: [1, NaN, 1], point: at(9, 9) }, RangeError, /values\[1\] must be a finite number/],
  [{ kernel: 'gauss' }, RangeError, /kernel must be one of .* got "gauss"/],
  [{ kernel: { pieces: [{ radius: 1, coefficients: [0] }] } }, RangeError, /cannot be normalised/],
])('a bad query is refused: %j', (change, type, message) => {
  for (const call of [integrateTriangle, differentiateTriangle]) {
    expect(() => call({ ...good, ...change })).toThrow(type);
    expect(() => call({ ...good, ...change })).toThrow(message);
  }
});

const mesh = new TriangleMesh({ vertices, indices: [0, 1, 2] });
const difference = { ...good, form: 'difference', valueAtPoint: 1 };

test.each([
  [
    () => differentiateTriangle({ ...good, kernel: topHat }),
    /kernel must be continuous.* at q = 1/,
  ],
  [() => mesh.hessian({ ...good, kernel: topHat }), /kernel must be continuous/],
  [() => new TriangleMesh({ vertices, indices: [0, 1] }), /3 entries for each triangle, got 2/],
  [() => new TriangleMesh({ vertices, indices: [0, 1, 3] }), /indices\[2\] .* got 3/],
  [() => new TriangleMesh({ vertices, indices: [], degree: 4 }), /degree must be .* got 4/],
  [() => new TriangleMesh({ vertices: [at(NaN, 0)], indices: [] }), /vertices\[0\].x/],
  [() => mesh.value({ ...good, values: [1] }), /each of the 3 nodes, got 1/],
  [() => mesh.value({ ...good, values: [1, 2, NaN] }), /values\[2\] must be a finite/],
  [() => mesh.curl(good), /values\[0\].x must be a finite/],
  [() => mesh.gradient({ ...good, form: 'best' }), /form must be .* got "best"/],
  [() => mesh.gradient({ ...good, form: 'symmetric' }), /valueAtPoint must be a finite/],
  [() => mesh.gradient({ ...difference, densities: [1, 1, 1] }), /densityAtPoint must be/],
  [
    () => mesh.gradient({ ...difference, densities: [1, 0, 1], densityAtPoint: 1 }),
    /densities\[1\] must be positive/,
  ],
])('bad input is refused: %#', (call, message) => {
  expect(call).toThrow(message);
});
