import { emptyWorld, fillBox } from './build.ts';
import { expectSound } from './expect.ts';
import { mean, particles } from './measure.ts';
import { run } from './run.ts';

/** A floor from x = −2 to 8 is long enough for `slideSheet`. */
export const FLOOR = { from: -2, to: 8 };

/** Sends a thin sheet along the floor that `buildFloor` lays at y = 0. Gives its speed after 2 m. */
export async function slideSheet(buildFloor, { speed = 2, ...options } = {}) {
  const { world, fluid } = await emptyWorld(options);
  buildFloor(world, fluid);
  const count = fillBox(fluid, [0, 0], [1.2, 0.15], { velocity: { x: speed, y: 0 } }).length;
  run(fluid, 2 / speed);
  expectSound(fluid, { count, inside: ({ y }) => y > 0 });
  return mean(particles(fluid).map(({ vx }) => vx));
}
