import { BENCHMARK_LAYOUT } from '../../demos/scenes/benchmark.ts';
import { meanCompression } from '../compression.ts';
import { raceDamBreak, TIMED_SECONDS } from '../dam-race.ts';
import { withField } from '../field.ts';
import { bytesPerParticle, formatRange, formatRatio, formatVolume } from '../format.ts';
import { describeSetting, HONEST_SETTING } from '../liquidfun.ts';
import { median, timeInTurns } from '../measure.ts';
import type { Part } from '../part.ts';

const HEATS = 7;

export const race: Part = {
  title: `A dam break of 10,000 particles, against LiquidFun: the median of ${HEATS} heats`,
  async run(host): Promise<void> {
    // The run that measures the compression also lets each engine's code be compiled.
    const compressions = await withField(host, (field) =>
      field.map((entrant) => meanCompression(entrant, BENCHMARK_LAYOUT.spacing, TIMED_SECONDS)),
    );
    const heats: number[][] = [];
    while (heats.length < HEATS - 1) {
      heats.push(await withField(host, (field) => timeInTurns(field, TIMED_SECONDS)));
    }
    // The last heat runs on, for the volume.
    await withField(host, (field) => {
      const results = raceDamBreak(field);
      heats.push(results.map(({ time }) => time));
      const [, ...ours] = field;
      host.report(
        results.map(({ volume }, index) => {
          const fluid = ours[index - 1]?.scene.fluid;
          const speeds = heats.map((times) => times[0] / times[index]);
          return {
            engine: fluid ? 'rapier2d-fluid' : `LiquidFun, ${describeSetting(HONEST_SETTING)}`,
            threads: fluid ? fluid.stats.threads : 1,
            'ms a frame': median(heats.map((times) => times[index])).toFixed(2),
            speed: formatRatio(median(speeds)),
            'all heats': fluid ? formatRange(speeds) : '',
            volume: formatVolume(volume),
            'compression while timed': `${(100 * compressions[index]).toFixed(1)}%`,
            'bytes a particle': fluid ? bytesPerParticle(fluid) : '',
          };
        }),
      );
    });
  },
};
