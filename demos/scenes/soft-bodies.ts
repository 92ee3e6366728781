import type { SoftBody, Vector, World } from '@dimforge/rapier2d';
import { FluidWorld, type FluidOptions } from 'rapier2d-fluid';
import { createJelly, jellyDesc } from './jelly.ts';
import type { Rapier, Scene, SceneFactory } from './scene.ts';
import { boxRegion, createCrate, createTank, createWall, GRAVITY } from './tank.ts';

/** Three rafts of jelly, from floppy to firm, each with a crate on board, meet a wave. */
export const jellyBoats: SceneFactory = async (RAPIER, options) => {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  createTank(RAPIER, world, { width: 6, height: 6, thickness: 0.2 });
  const raft = { width: 1.1, height: 0.24, columns: 11, rows: 2, density: 0.3 };
  [25, 80, 600].forEach((stiffness, i) => {
    const x = 1.4 * i - 0.8;
    createJelly(RAPIER, world, { ...raft, position: { x, y: 0.86 }, stiffness });
    createCrate(RAPIER, world, { position: { x, y: 1.12 }, width: 0.3, height: 0.2, density: 1 });
  });

  const fluid = await FluidWorld.create(world, { spacing: 0.04, ...options });
  fluid.fill(boxRegion(RAPIER, { x: -3, y: 0 }, { x: 3, y: 0.8 }));
  fluid.fill(boxRegion(RAPIER, { x: -3, y: 0.8 }, { x: -2, y: 1.4 }));

  return { world, fluid, view: { min: { x: -3.3, y: -0.5 }, max: { x: 3.3, y: 2.6 } } };
};

/** A dam breaks against a rubber gate that is clamped in the floor. */
export async function elasticGate(
  RAPIER: Rapier,
  options?: FluidOptions,
): Promise<Scene & { gate: SoftBody }> {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  createTank(RAPIER, world, { width: 4, height: 5, thickness: 0.2 });
  const rows = 16;
  const shape = { position: { x: 0.4, y: 0.6 }, width: 0.16, height: 1.28, columns: 2, rows };
  const foot = [0, 1, 2].flatMap((column) => [column * (rows + 1), column * (rows + 1) + 1]);
  const gate = world.createSoftBody(
    jellyDesc(RAPIER, { ...shape, density: 1.2, stiffness: 4000 }).setPinnedParticles(foot),
  );

  const fluid = await FluidWorld.create(world, { spacing: 0.025, ...options });
  fluid.fill(boxRegion(RAPIER, { x: -2, y: 0 }, { x: -1, y: 1.2 }));

  return { world, fluid, gate, view: { min: { x: -2.3, y: -0.4 }, max: { x: 2.3, y: 2.2 } } };
}

/** A ring of rubber with no cells, which is a thin wall. */
function createBalloon(RAPIER: Rapier, world: World, centre: Vector, radius: number): SoftBody {
  const skin = RAPIER.SoftBodyDesc.disk(centre, radius, 40)
    .setVolumePreservation(false)
    .setMass(0.8 * radius * radius)
    .setSoftness(50, 1)
    .setParticleRadius(radius / 40);
  return world.createSoftBody(skin);
}

/** Seconds after which the balloon is cut. */
export const BURST_TIME = 4;

/** A balloon full of water drops on a table, wobbles, and is slit open. */
export async function waterBalloon(
  RAPIER: Rapier,
  options?: FluidOptions,
): Promise<Scene & { balloon: SoftBody }> {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  createTank(RAPIER, world, { width: 4, height: 5, thickness: 0.2 });
  createWall(RAPIER, world, { x: -0.9, y: 0 }, { x: 0.9, y: 0.4 });
  const position = { x: 0, y: 1.5 };
  const balloon = createBalloon(RAPIER, world, position, 0.5);

  const fluid = await FluidWorld.create(world, { spacing: 0.03, ...options });
  fluid.fill({ shape: new RAPIER.Ball(0.49), position });

  let isWhole = true;
  function update(time: number): void {
    if (time < BURST_TIME || !isWhole) return;
    isWhole = false;
    const middle = balloon.centerOfMass();
    world.cutSoftBody(balloon, [middle, { x: middle.x + 2, y: middle.y }])?.free();
  }
  const view = { min: { x: -2.3, y: -0.4 }, max: { x: 2.3, y: 2.2 } };
  return { world, fluid, balloon, view, update };
}
