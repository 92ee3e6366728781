import { expect } from 'vitest';
import { buriedParticles, centreOfMass, particles, rmsSpeed } from './measure.ts';
import { average } from './run.ts';

// Limits are soft assertions, so that one failing run reports every figure that it measured.

const show = (value) => Number(value.toPrecision(4));

export function expectBetween(name, measured, low, high) {
  const message = `${name} is ${show(measured)}, outside [${show(low)}, ${show(high)}]`;
  expect.soft(measured >= low && measured <= high, message).toBe(true);
}

export function expectAtMost(name, measured, limit) {
  expectBetween(name, measured, -Infinity, limit);
}

export function expectAtLeast(name, measured, limit) {
  expectBetween(name, measured, limit, Infinity);
}

export function expectNear(name, measured, expected, tolerance) {
  expectBetween(name, measured, expected - tolerance, expected + tolerance);
}

export function expectWithinPercent(name, measured, expected, percent) {
  const error = show((100 * (measured - expected)) / expected);
  const tolerance = (Math.abs(expected) * percent) / 100;
  expectNear(`${name} (${error}% off)`, measured, expected, tolerance);
}

function expectNone(fault, culprits) {
  const message = `${culprits.length} particles ${fault}, such as ${JSON.stringify(culprits[0])}`;
  expect(culprits.length, message).toBe(0);
}

/**
 * What holds of any water: every number finite, every id unique, no particle inside a wall. Given
 * `inside` and `count`, also that none has left its container and none has vanished.
 */
export function expectSound(fluid, { inside = undefined, count = undefined, passable = [] } = {}) {
  const all = particles(fluid);
  const { pressures, densities } = fluid;
  const isFinite = ({ x, y, vx, vy }, i) =>
    Number.isFinite(x + y + vx + vy + pressures[i] + densities[i]);
  expectNone(
    'are not finite',
    all.filter((particle, i) => !isFinite(particle, i)),
  );
  expect(new Set(fluid.ids).size, 'distinct ids').toBe(fluid.count);
  expectNone('are inside a wall', buriedParticles(fluid, passable));
  if (count !== undefined) expect(fluid.count, 'particles left').toBe(count);
  if (inside) {
    expectNone(
      'have escaped',
      all.filter((particle) => !inside(particle)),
    );
  }
}

/** Over the next two seconds, a tank's water is calm, at its level, and all there. */
export function expectStill({ fluid, width, depth, inside }, { percent = 1, rms = 0.01 } = {}) {
  const means = average(fluid, () => ({ height: centreOfMass(fluid).y, rms: rmsSpeed(fluid) }));
  expectWithinPercent('mean height', means.height, depth / 2, percent);
  expectAtMost('rms speed', means.rms, rms);
  expectSound(fluid, { inside, count: Math.round((width * depth) / fluid.spacing ** 2) });
}
