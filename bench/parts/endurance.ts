import { tapAndDrain } from '../../demos/scenes/tap-and-drain.ts';
import type { Part, Row } from '../part.ts';

const STAGES = 5;
const STEPS_IN_STAGE = 20_000;
const SAMPLED_STEPS = 100;

export const endurance: Part = {
  title: 'Memory over 100,000 steps of a tap and a drain',
  async run({ RAPIER, report, measureAllocation, measureHeap }): Promise<void> {
    const { world, fluid } = await tapAndDrain(RAPIER, { spacing: 0.06 });
    fluid.watch({ removals: true, wetting: true });
    const advance = (steps: number): void => {
      for (let step = 0; step < steps; step++) fluid.step();
    };
    const rows: Row[] = [];
    for (let stage = 1; stage <= STAGES; stage++) {
      advance(STEPS_IN_STAGE - SAMPLED_STEPS);
      const garbage = measureAllocation?.(() => advance(SAMPLED_STEPS));
      if (garbage === undefined) advance(SAMPLED_STEPS);
      rows.push({
        steps: stage * STEPS_IN_STAGE,
        poured: fluid.emitters[0].emittedCount,
        particles: fluid.count,
        "the fluid's bytes": fluid.stats.memoryBytes,
        'JavaScript heap, MB': measureHeap ? (measureHeap() / 1e6).toFixed(2) : '',
        'garbage, bytes a step': garbage === undefined ? '' : Math.round(garbage / SAMPLED_STEPS),
      });
    }
    report(rows);
    fluid.free();
    world.free();
  },
};
