import { createTankScene } from '../../demos/scenes/benchmark.ts';
import { compareVariants } from '../compare.ts';
import { CROWDED_POOL, LONG_CROWDED_POOL, LONG_POOL, POOL } from '../layouts.ts';
import { rehearse } from '../measure.ts';
import type { Part, Row } from '../part.ts';
import { createOurs, timeFluidShare, timeWholeStep } from '../simulation.ts';

const SECONDS = 3;

const POOLS = [
  { name: 'the pool', bodies: '200 bodies, two deep', empty: POOL, crowded: CROWDED_POOL },
  {
    name: 'the long pool',
    bodies: '200 bodies in a row',
    empty: LONG_POOL,
    crowded: LONG_CROWDED_POOL,
  },
];
const SHARES = { "the fluid's share": timeFluidShare, 'the whole step': timeWholeStep };

export const bodies: Part = {
  title: 'What 200 floating bodies add to a step',
  async run({ RAPIER, report }): Promise<void> {
    // Code for bodies runs once a step, so the engine takes some seconds to compile it.
    rehearse(await createOurs(RAPIER, CROWDED_POOL), SECONDS);
    const rows: Row[] = [];
    for (const pool of POOLS) {
      for (const [share, time] of Object.entries(SHARES)) {
        const variants = {
          [`${pool.name}: ${share}`]: time(await createTankScene(RAPIER, pool.empty)),
          [`with ${pool.bodies}`]: time(await createTankScene(RAPIER, pool.crowded)),
        };
        rows.push(...compareVariants(variants, SECONDS));
      }
    }
    report(rows);
  },
};
