import { FluidWorld } from 'rapier2d-fluid';
import { boxRegion, createCrate, createTank } from '../../demos/scenes/tank.ts';

/** A wide, shallow pool of 8,400 particles, which is eight strips, with crates thrown in. */
export async function createPool(RAPIER, threads) {
  const world = new RAPIER.World({ x: 0, y: -9.81 });
  createTank(RAPIER, world, { width: 12, height: 6 });
  const fluid = await FluidWorld.create(world, { spacing: 0.05, threads });
  fluid.fill(boxRegion(RAPIER, { x: -6, y: 0 }, { x: 6, y: 1.75 }));
  const crates = [-4.5, -3, 0, 1.6, 4.5].map((x) =>
    createCrate(RAPIER, world, { position: { x, y: 2.1 }, width: 0.5, rotation: x }),
  );
  for (const crate of crates) crate.setLinvel({ x: 1, y: -6 }, true);
  return { world, fluid, crates };
}

/** Runs the pool through more memory, a second material and each wall pressure, and hashes it. */
export async function splash(RAPIER, threads) {
  const { world, fluid, crates } = await createPool(RAPIER, threads);
  const advance = (steps) => Array.from({ length: steps }, () => fluid.step());
  advance(6);
  const bytesBefore = fluid.stats.memoryBytes;
  const material = fluid.createMaterial({ density: 0.6, viscosity: 0.01, surfaceTension: 0.01 });
  fluid.fill({ ...boxRegion(RAPIER, { x: -6, y: 1.8 }, { x: 6, y: 2.6 }), material });
  advance(3);
  for (const wallPressure of ['contactPoint', 'vertex']) {
    fluid.configure({ wallPressure });
    advance(1);
  }
  const poses = crates.flatMap((crate) => [crate.translation().y, crate.angvel()]);
  const numbers = [...fluid.positions, ...fluid.velocities, ...fluid.pressures, ...poses];
  const digest = await crypto.subtle.digest('SHA-256', Float32Array.from(numbers));
  const { stats } = fluid;
  fluid.free();
  world.free();
  return {
    hash: new Uint32Array(digest).join('-'),
    finite: numbers.every(Number.isFinite),
    growth: stats.memoryBytes / bytesBefore,
    threads: stats.threads,
    note: stats.threadsNote,
  };
}
