import { expect } from 'vitest';
import { buriedParticles, centreOfMass, length, particles, rmsSpeed } from './measure.ts';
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

/** The limits for a tank whose walls are not cuboids. */
export const FAIRLY_STILL = { percent: 3, rms: 0.02 };

/**
 * Over the next two seconds, a tank's water is calm, at its level, and all there. A tank that is
 * turned, moved or scaled gives its `water()` as seen in the standard one.
 */
export function expectStill(tank, { percent = 1, rms = 0.01 } = {}) {
  const { fluid, width, depth, inside, passable, water = () => fluid } = tank;
  const { count = Math.round((width * depth) / fluid.spacing ** 2) } = tank;
  const means = average(fluid, () => ({ height: centreOfMass(water()).y, rms: rmsSpeed(water()) }));
  expectWithinPercent('mean height', means.height, depth / 2, percent);
  expectAtMost('rms speed', means.rms, rms);
  expectSound(fluid, { inside, count, passable });
}

/** Over the next two seconds, the water and the bodies are all but at rest. */
export function expectAtRest(fluid, bodies) {
  const means = average(fluid, () => ({
    water: rmsSpeed(fluid),
    bodies: Math.max(...bodies.map((body) => length(body.linvel()))),
  }));
  expectAtMost('rms speed', means.water, 0.02);
  expectAtMost('speed of the fastest body', means.bodies, 0.02);
}
