import { FluidWorld } from 'rapier2d-fluid';
import { benchmark } from '../../demos/scenes/benchmark.ts';
import { bytesPerParticle, formatRatio } from '../format.ts';
import type { Part } from '../part.ts';

const STEPS = 180;

export const snapshot: Part = {
  title: 'A snapshot of 10,000 particles, against one step',
  async run({ RAPIER, report }): Promise<void> {
    const { world, fluid } = await benchmark(RAPIER);
    const times = { step: 0, takeSnapshot: 0, restoreSnapshot: 0 };
    let bytes = 0;
    for (let step = 0; step < STEPS; step++) {
      const start = performance.now();
      fluid.step();
      const stepped = performance.now();
      const data = fluid.takeSnapshot();
      const taken = performance.now();
      (await FluidWorld.restoreSnapshot(world, data)).free();
      times.step += stepped - start;
      times.takeSnapshot += taken - stepped;
      times.restoreSnapshot += performance.now() - taken;
      bytes = data.length;
    }
    report(
      Object.entries(times).map(([call, time]) => ({
        call,
        ms: (time / STEPS).toFixed(2),
        'of a step': formatRatio(time / times.step),
        'bytes a particle':
          call === 'step' ? bytesPerParticle(fluid) : Math.round(bytes / fluid.count),
      })),
    );
    fluid.free();
    world.free();
  },
};
