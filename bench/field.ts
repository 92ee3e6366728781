import { BENCHMARK_LAYOUT } from '../demos/scenes/benchmark.ts';
import { createLiquidFun } from './liquidfun.ts';
import type { Host } from './part.ts';
import { createOurs, type OurSimulation, type Simulation } from './simulation.ts';

/** The benchmark scene in LiquidFun, then in ours on one thread and on two. */
export type Field = [Simulation, ...OurSimulation[]];

export async function withField<T>(
  { RAPIER, liquidFun }: Host,
  use: (field: Field) => T | Promise<T>,
): Promise<T> {
  const field: Field = [
    createLiquidFun(liquidFun, BENCHMARK_LAYOUT),
    await createOurs(RAPIER, BENCHMARK_LAYOUT),
    await createOurs(RAPIER, BENCHMARK_LAYOUT, { threads: 2 }),
  ];
  const result = await use(field);
  for (const simulation of field) simulation.free();
  return result;
}
