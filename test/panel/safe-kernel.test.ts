import { kernelNames, kernelValue } from 'rapier2d-fluid/integrals';
import { expect, test } from 'vitest';
import { kernelText, parseKernel } from '../../src/panel/safe-kernel.ts';

test.each(kernelNames)('the text of %s reads back as the same curve', (name) => {
  const copy = parseKernel(kernelText(name));
  for (const q of [0, 0.1, 0.3, 0.55, 0.9])
    expect(kernelValue(copy, q)).toBeCloseTo(kernelValue(name, q), 7);
});

test('typed coefficients are normalised: (1 − q)² has the peak 6 / π', () => {
  expect(kernelValue(parseKernel(' 1, -2 1 '), 0)).toBeCloseTo(6 / Math.PI, 12);
});

test.each([
  ['', /must be numbers/],
  ['1, <b>', /must be numbers, got "<b>"/],
  ['1: 1: -1', /must be numbers/],
  ['1, 1e999', /must be numbers/],
  ['2: 1, -1', /radius/],
  ['0', /cannot be normalised/],
  ['1', /ends at zero/],
  ['0, 1, -1', /falling curve/],
  ['0.1: 0.1, -1', /too narrow or too flat/],
  ['1, 0, 0, 0, 0, 0, 0, 0, -1', /too narrow or too flat/],
])('"%s" is refused', (text, reason) => {
  expect(() => parseKernel(text)).toThrow(reason);
});
