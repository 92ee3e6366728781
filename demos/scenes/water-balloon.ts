import type { SoftBody, Vector, World } from '@dimforge/rapier2d';
import { FluidWorld, type FluidOptions } from 'rapier2d-fluid';
import type { Rapier, Scene } from './scene.ts';
import { createTank, createWall, GRAVITY } from './tank.ts';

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
