import { tapAndDrain } from '../../demos/scenes/tap-and-drain.ts';
import type { Part, Row } from '../part.ts';

const STAGES = 5;
const ROUNDS_IN_STAGE = 200;
const STEPS_IN_ROUND = 100;

export const endurance: Part = {
  title: 'Memory over 100,000 steps of a tap and a drain',
  async run({ RAPIER, report, measureHeap }): Promise<void> {
    const { world, fluid } = await tapAndDrain(RAPIER, { spacing: 0.06 });
    fluid.watch({ removals: true, wetting: true });
    const rows: Row[] = [];
    for (let stage = 1; stage <= STAGES; stage++) {
      for (let round = 0; round < ROUNDS_IN_STAGE; round++) {
        for (let step = 0; step < STEPS_IN_ROUND; step++) fluid.step();
        // Rapier's wrappers have finalizers, which run only between tasks, as between a game's frames.
        await new Promise((resolve) => setTimeout(resolve));
      }
      rows.push({
        steps: stage * ROUNDS_IN_STAGE * STEPS_IN_ROUND,
        poured: fluid.emitters[0].emittedCount,
        particles: fluid.count,
        "the fluid's bytes": fluid.stats.memoryBytes,
        'JavaScript heap in use, MB': measureHeap ? (measureHeap() / 1e6).toFixed(1) : 'unknown',
      });
    }
    report(rows);
    fluid.free();
    world.free();
  },
};
