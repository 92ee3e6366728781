import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { GCProfiler, getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import RAPIER from '@dimforge/rapier2d-compat';
import type { Rapier } from '../demos/scenes/scene.ts';
import { saveAsset } from '../scripts/assets.ts';
import { printTable } from '../scripts/table.ts';
import type { LiquidFun } from './liquidfun.ts';
import type { Host } from './part.ts';

/** The package's own entry would fetch its binary by URL, which Node cannot do for a file. */
function loadLiquidFun(): Promise<LiquidFun> {
  const require = createRequire(import.meta.url);
  const build = 'liquidfun-wasm/dist/umd/Box2D.simd';
  return require(`${build}.js`)({ wasmBinary: readFileSync(require.resolve(`${build}.wasm`)) });
}

/** The heap's growth, and whatever was collected on the way. */
function measureAllocation(work: () => void): number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  work();
  let bytes = getHeapStatistics().used_heap_size - before;
  for (const { beforeGC, afterGC } of profiler.stop()?.statistics ?? []) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return bytes;
}

function measureHeap(): number {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  return getHeapStatistics().used_heap_size;
}

export async function createNodeHost(): Promise<Host> {
  await RAPIER.init();
  return {
    // Rapier's builds have the same classes, but private members keep their types apart.
    RAPIER: RAPIER as unknown as Rapier,
    liquidFun: await loadLiquidFun(),
    report: printTable,
    saveAsset,
    measureAllocation,
    measureHeap,
  };
}
