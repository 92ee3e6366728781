import { BENCHMARK_LAYOUT } from '../../demos/scenes/benchmark.ts';
import { meanCompression } from '../compression.ts';
import { raceDamBreak, TIMED_SECONDS } from '../dam-race.ts';
import { bytesPerParticle, formatRatio, formatVolume } from '../format.ts';
import { createLiquidFun, describeSetting, HONEST_SETTING } from '../liquidfun.ts';
import type { Part } from '../part.ts';
import { createOurs } from '../simulation.ts';

export const race: Part = {
  title: 'A dam break of 10,000 particles, against LiquidFun',
  async run({ RAPIER, liquidFun, report }): Promise<void> {
    // The runs that measure the compression also let each engine's code be compiled.
    const rehearsals = [
      createLiquidFun(liquidFun, BENCHMARK_LAYOUT),
      await createOurs(RAPIER, BENCHMARK_LAYOUT),
      await createOurs(RAPIER, BENCHMARK_LAYOUT, { threads: 2 }),
    ];
    const compressions = rehearsals.map((rehearsal) =>
      meanCompression(rehearsal, BENCHMARK_LAYOUT.spacing, TIMED_SECONDS),
    );
    for (const rehearsal of rehearsals) rehearsal.free();
    const ours = [
      await createOurs(RAPIER, BENCHMARK_LAYOUT),
      await createOurs(RAPIER, BENCHMARK_LAYOUT, { threads: 2 }),
    ];
    const simulations = [createLiquidFun(liquidFun, BENCHMARK_LAYOUT), ...ours];
    const results = raceDamBreak(simulations);
    report(
      results.map(({ time, volume }, index) => ({
        engine: index > 0 ? 'rapier2d-fluid' : `LiquidFun, ${describeSetting(HONEST_SETTING)}`,
        threads: index > 0 ? ours[index - 1].scene.fluid.stats.threads : 1,
        'ms a frame': time.toFixed(2),
        speed: formatRatio(results[0].time / time),
        volume: formatVolume(volume),
        'compression while timed': `${(100 * compressions[index]).toFixed(1)}%`,
        'bytes a particle': index > 0 ? bytesPerParticle(ours[index - 1].scene.fluid) : '',
      })),
    );
    for (const simulation of simulations) simulation.free();
  },
};
