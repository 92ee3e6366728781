import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  kernelNames,
  kernelSlope,
  kernelValue,
  polynomialKernel,
  resolveKernel,
} from '../../src/integrals/index.ts';

const plus = (x) => Math.max(x, 0);
// The constants are those of Dehnen and Aly (2012), table 1, and of Müller et al. (2003) in 2D.
const published = {
  wendlandC2: (q) => (7 / Math.PI) * (1 - q) ** 4 * (1 + 4 * q),
  wendlandC4: (q) => (9 / Math.PI) * (1 - q) ** 6 * (1 + 6 * q + (35 * q * q) / 3),
  wendlandC6: (q) => (78 / (7 * Math.PI)) * (1 - q) ** 8 * (1 + 8 * q + 25 * q ** 2 + 32 * q ** 3),
  cubicSpline: (q) => (80 / (7 * Math.PI)) * ((1 - q) ** 3 - 4 * plus(0.5 - q) ** 3),
  quarticSpline: (q) =>
    (46875 / (2398 * Math.PI)) * ((1 - q) ** 4 - 5 * plus(0.6 - q) ** 4 + 10 * plus(0.2 - q) ** 4),
  quinticSpline: (q) =>
    (15309 / (478 * Math.PI)) *
    ((1 - q) ** 5 - 6 * plus(2 / 3 - q) ** 5 + 15 * plus(1 / 3 - q) ** 5),
  poly6: (q) => (4 / Math.PI) * (1 - q * q) ** 3,
  spiky: (q) => (10 / Math.PI) * (1 - q) ** 3,
};
const roundTrip = (kernel) => resolveKernel(JSON.parse(JSON.stringify(kernel)));

describe.each(kernelNames)('%s', (name) => {
  test('has its published value and slope', () => {
    const W = published[name];
    for (let q = 0.013; q < 1; q += 0.05) {
      expect(kernelValue(name, q)).toBeCloseTo(W(q), 11);
      expect(kernelSlope(name, q)).toBeCloseTo((W(q + 1e-6) - W(q - 1e-6)) / 2e-6, 7);
    }
    expect([kernelValue(name, 1), kernelSlope(name, 1.5)]).toEqual([0, 0]);
  });

  test('is frozen, and comes back from JSON bit for bit', () => {
    const kernel = resolveKernel(name);
    expect(Object.isFrozen(kernel.pieces[0].coefficients)).toBe(true);
    expect(roundTrip(kernel)).toEqual(kernel);
  });
});

test('a custom kernel is normalised', () => {
  const cone = polynomialKernel([{ radius: 0.5, coefficients: [7, -14] }]);
  expect(kernelValue(cone, 0)).toBeCloseTo(12 / Math.PI, 14);
});

test('any custom kernel comes back from JSON bit for bit', () => {
  const piece = fc.record({
    radius: fc.double({ min: 0.01, max: 1, noNaN: true }),
    coefficients: fc
      .array(fc.double({ min: -1, max: 1, noNaN: true }), { maxLength: 16 })
      .map((rest) => [17, ...rest]),
  });
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 8 }), (pieces) => {
      const kernel = polynomialKernel(pieces);
      expect(roundTrip(kernel)).toEqual(kernel);
    }),
    { seed: 1 },
  );
});

test.each([
  [[], /pieces must have 1 to 8 entries, got 0/],
  [[null], /pieces\[0\].radius must be a finite number/],
  [[{ radius: 1.5, coefficients: [1] }], /radius must be in \(0, 1\], got 1.5/],
  [[{ radius: 1, coefficients: [1, NaN] }], /coefficients\[1\] must be a finite number, got NaN/],
  [[{ radius: 1, coefficients: Array(18).fill(1) }], /1 to 17 entries, got 18/],
  [[{ radius: 1, coefficients: [2, -3] }], /cannot be normalised/],
  [[{ radius: 1, coefficients: [-1] }], /cannot be normalised/],
])('bad pieces are refused: %j', (pieces, message) => {
  expect(() => polynomialKernel(pieces)).toThrow(message);
});

test('an unknown kernel is refused', () => {
  expect(() => resolveKernel('toString')).toThrow(/one of wendlandC2.*got "toString"/);
  expect(() => resolveKernel(undefined)).toThrow(TypeError);
  expect(() => resolveKernel({})).toThrow(/kernel.pieces must be an array/);
  expect(() => kernelValue('spiky', NaN)).toThrow(/q must be at least 0, got NaN/);
});
