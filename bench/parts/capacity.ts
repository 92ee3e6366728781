import { BENCHMARK_LAYOUT, type TankLayout } from '../../demos/scenes/benchmark.ts';
import { raceDamBreak } from '../dam-race.ts';
import { formatVolume } from '../format.ts';
import { createLiquidFun } from '../liquidfun.ts';
import { timeInTurns } from '../measure.ts';
import type { Part, Row } from '../part.ts';
import { createOurs, type Simulation } from '../simulation.ts';

const BUDGET_MILLISECONDS = 8;
const SEARCH_ROUNDS = 3;

type Build = (layout: TankLayout) => Simulation | Promise<Simulation>;

/** The benchmark scene stretched sideways: the same depth, so the same settings hold its volume. */
function stretched(factor: number): TankLayout {
  const { spacing, width, water } = BENCHMARK_LAYOUT;
  const columns = Math.max(1, Math.round((factor * (water.max.x - water.min.x)) / spacing));
  const blockWidth = columns * spacing;
  const left = (-width * blockWidth) / (water.max.x - water.min.x) / 2;
  return {
    ...BENCHMARK_LAYOUT,
    width: -2 * left,
    water: { min: { x: left, y: water.min.y }, max: { x: left + blockWidth, y: water.max.y } },
  };
}

/** Cost is nearly in proportion to the count, so scaling by the miss soon meets the budget. */
async function fitBudget(build: Build): Promise<Row> {
  let factor = 1;
  for (let round = 0; round < SEARCH_ROUNDS; round++) {
    const trial = await build(stretched(factor));
    factor *= BUDGET_MILLISECONDS / timeInTurns([trial], 3)[0];
    trial.free();
  }
  const layout = stretched(factor);
  const simulation = await build(layout);
  const [{ time, volume }] = raceDamBreak([simulation], layout);
  const particles = simulation.positions().length / 2;
  simulation.free();
  return { particles, 'ms a frame': time.toFixed(2), volume: formatVolume(volume) };
}

export const capacity: Part = {
  title: `The particles of a dam break that fit in ${BUDGET_MILLISECONDS} ms`,
  async run({ RAPIER, liquidFun, report }): Promise<void> {
    const engines: Record<string, Build> = {
      LiquidFun: (layout) => createLiquidFun(liquidFun, layout),
      'rapier2d-fluid': (layout) => createOurs(RAPIER, layout),
      'rapier2d-fluid, threads: 2': (layout) => createOurs(RAPIER, layout, { threads: 2 }),
    };
    const rows: Row[] = [];
    for (const [engine, build] of Object.entries(engines)) {
      rows.push({ engine, ...(await fitBudget(build)) });
    }
    report(rows);
  },
};
