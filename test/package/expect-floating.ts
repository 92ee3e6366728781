import { expect } from 'vitest';

/** Checks the result of consumer/program.js. */
export function expectFloating({ count, lowest, crateHeight }) {
  expect(count).toBe(40 * 20);
  expect(lowest).toBeGreaterThan(0);
  // The crate's centre is at the surface, which half its area has raised. Allow one spacing.
  expect(Math.abs(crateHeight - (1 + (0.6 * 0.3) / 2 / 2))).toBeLessThan(0.05);
}
