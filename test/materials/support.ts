import { mean, particles } from '../support/measure.ts';

export const meanOf = (some, name) => mean(some.map((particle) => particle[name]));

export function withIds(fluid, ids) {
  const wanted = new Set(ids);
  return particles(fluid).filter(({ id }) => wanted.has(id));
}

/** Particles on a lattice in a box, each with the velocity that `flow` gives its place. */
export function addFlow(fluid, [x0, y0], [x1, y1], flow, options = {}) {
  const { spacing } = fluid;
  const positions = [];
  const velocities = [];
  for (let x = x0 + spacing / 2; x < x1; x += spacing) {
    for (let y = y0 + spacing / 2; y < y1; y += spacing) {
      positions.push(x, y);
      velocities.push(...flow(x, y));
    }
  }
  return fluid.addParticles({ positions, velocities, ...options });
}
