import type { FluidOptions } from 'rapier2d-fluid';
import { BENCHMARK_LAYOUT } from '../../demos/scenes/benchmark.ts';
import { plotCostAgainstError, type Series } from '../cost-plot.ts';
import { raceDamBreak } from '../dam-race.ts';
import { formatVolume } from '../format.ts';
import { createLiquidFun } from '../liquidfun.ts';
import type { Part } from '../part.ts';
import { createOurs, type Simulation } from '../simulation.ts';

const OUR_LIMITS: FluidOptions[] = [
  { maxSubsteps: 3, maxIterations: 2 },
  { maxSubsteps: 4, maxIterations: 2 },
  { maxSubsteps: 4, maxIterations: 3 },
  { maxSubsteps: 6, maxIterations: 3 },
  {},
];

interface Entry {
  engine: string;
  label: string;
  simulation: Simulation;
}

export const sweep: Part = {
  title: 'Cost against volume error on the dam break, over the settings of both engines',
  async run({ RAPIER, liquidFun, report, saveAsset }): Promise<void> {
    const entries: Entry[] = [];
    for (const limits of OUR_LIMITS) {
      entries.push({
        engine: 'rapier2d-fluid (most substeps × iterations)',
        label: limits.maxSubsteps ? `${limits.maxSubsteps} × ${limits.maxIterations}` : 'default',
        simulation: await createOurs(RAPIER, BENCHMARK_LAYOUT, limits),
      });
    }
    for (const staticPressure of [true, false]) {
      for (const iterations of staticPressure ? [3, 4, 5, 6, 8] : [3, 6, 10, 20]) {
        entries.push({
          engine: `LiquidFun${staticPressure ? ' with static pressure' : ''} (iterations)`,
          label: String(iterations),
          simulation: createLiquidFun(liquidFun, BENCHMARK_LAYOUT, { iterations, staticPressure }),
        });
      }
    }

    const results = raceDamBreak(entries.map(({ simulation }) => simulation));
    for (const { simulation } of entries) simulation.free();
    const points = entries.map(({ engine, label }, index) => ({
      engine,
      label,
      ...results[index],
    }));
    report(
      points.map(({ engine, label, time, volume }) => ({
        engine,
        setting: label,
        'ms a frame': time.toFixed(2),
        volume: formatVolume(volume),
      })),
    );
    const series: Series[] = [...new Set(points.map(({ engine }) => engine))].map((name) => ({
      name,
      points: points.filter(({ engine }) => engine === name),
    }));
    saveAsset?.('cost-against-volume.svg', plotCostAgainstError(series));
  },
};
