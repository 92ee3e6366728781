import { createTankScene } from '../../demos/scenes/benchmark.ts';
import { compareVariants } from '../compare.ts';
import { CROWDED_POOL, POOL } from '../layouts.ts';
import type { Part } from '../part.ts';
import { createOurs, timeFluidShare } from '../simulation.ts';

export const bodies: Part = {
  title: 'What 200 floating bodies add to a step',
  async run({ RAPIER, report }): Promise<void> {
    const fluidShare = {
      "the pool: the fluid's share": timeFluidShare(await createTankScene(RAPIER, POOL)),
      'with 200 bodies': timeFluidShare(await createTankScene(RAPIER, CROWDED_POOL)),
    };
    const wholeStep = {
      'the pool: the whole step': await createOurs(RAPIER, POOL),
      'with 200 bodies': await createOurs(RAPIER, CROWDED_POOL),
    };
    report([...compareVariants(fluidShare, 3), ...compareVariants(wholeStep, 3)]);
  },
};
