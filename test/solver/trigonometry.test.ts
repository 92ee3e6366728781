import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cosine, sine } from '../../src/solver/trigonometry.ts';

test.each([10, 1e6])('sine and cosine are within 1e-15 up to %d radians', (reach) => {
  for (let i = -5000; i <= 5000; i++) {
    const angle = (reach * i) / 5000;
    expect(Math.abs(sine(angle) - Math.sin(angle))).toBeLessThan(1e-15);
    expect(Math.abs(cosine(angle) - Math.cos(angle))).toBeLessThan(1e-15);
  }
});

test('no turn is exactly no turn', () => {
  expect([sine(0), cosine(0)]).toEqual([0, 1]);
});

test('any finite angle gives a rotation, and its negative the mirror image', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (angle) => {
      expect(sine(angle) ** 2 + cosine(angle) ** 2).toBeCloseTo(1, 13);
      expect(sine(-angle) + sine(angle)).toBe(0);
      expect(cosine(-angle)).toBe(cosine(angle));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('an angle that is not finite gives NaN', () => {
  expect([sine(NaN), cosine(Infinity), sine(-Infinity)]).toEqual([NaN, NaN, NaN]);
});
