import RAPIER from '@dimforge/rapier2d-compat';
import type { Rapier } from '../demos/scenes/scene.ts';
import { printTable } from '../scripts/table.ts';
import type { LiquidFun } from './liquidfun.ts';
import { runParts } from './run.ts';

/** Runs parts in a page on which LiquidFun's script has left `Box2D`. */
export async function runInPage(names: string[], liquidFunBinary: string): Promise<void> {
  await RAPIER.init();
  const wasmBinary = await (await fetch(liquidFunBinary)).arrayBuffer();
  const load = Reflect.get(globalThis, 'Box2D') as unknown as (
    options: object,
  ) => Promise<LiquidFun>;
  const liquidFun = await load({ wasmBinary });
  await runParts(names, {
    RAPIER: RAPIER as unknown as Rapier,
    liquidFun,
    report: printTable,
  });
}
