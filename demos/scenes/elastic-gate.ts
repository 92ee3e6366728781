import type { SoftBody } from '@dimforge/rapier2d';
import { FluidWorld, type FluidOptions } from 'rapier2d-fluid';
import { jellyDesc } from './jelly.ts';
import type { Rapier, Scene } from './scene.ts';
import { boxRegion, createTank, GRAVITY } from './tank.ts';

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
