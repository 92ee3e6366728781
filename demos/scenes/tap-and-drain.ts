import { FluidWorld } from 'rapier2d-fluid';
import type { SceneFactory } from './scene.ts';
import { createCrate, createTank, createZone, GRAVITY } from './tank.ts';

/** A tap fills a basin, and an overflow keeps its level. */
export const tapAndDrain: SceneFactory = async (RAPIER, options) => {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  createTank(RAPIER, world, { width: 2, height: 1, thickness: 0.1 });
  createCrate(RAPIER, world, { position: { x: 0.2, y: 0.15 }, width: 0.4, height: 0.2 });
  const bounds = { min: { x: -2, y: -1 }, max: { x: 2, y: 4 } };
  const fluid = await FluidWorld.create(world, { spacing: 0.04, bounds, ...options });
  fluid.createEmitter({ position: { x: -1, y: 0.85 }, velocity: { x: 1.2, y: 0 }, width: 0.12 });
  fluid.createDrain(createZone(RAPIER, world, { x: 0.7, y: 0.4 }, { x: 1, y: 0.6 }));
  return { world, fluid, view: { min: { x: -1.2, y: -0.2 }, max: { x: 1.2, y: 1.3 } } };
};
