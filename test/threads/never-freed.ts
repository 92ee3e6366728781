// Drops one fluid with workers and keeps another. The process must end by itself.
import { setTimeout as sleep } from 'node:timers/promises';
import { FluidWorld } from '../../src/index.ts';
import { RAPIER } from '../support/rapier.ts';

const world = new RAPIER.World({ x: 0, y: -9.81 });
const exited = [];
let started = 0;
process.on('worker', (worker) => {
  const index = started++;
  worker.on('exit', () => exited.push(index));
});

async function create() {
  const fluid = await FluidWorld.create(world, { threads: 2 });
  fluid.addParticles({ positions: [0, 0] });
  fluid.step();
  return fluid;
}

await create().then(() => {});
globalThis.kept = await create();
for (let attempt = 0; attempt < 200 && exited.length === 0; attempt++) {
  globalThis.gc();
  await sleep(50);
}
console.log(JSON.stringify({ started, exited, keptThreads: globalThis.kept.stats.threads }));
