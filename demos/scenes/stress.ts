import { FluidWorld } from 'rapier2d-fluid';
import type { SceneFactory } from './scene.ts';
import { boxRegion, createTank, GRAVITY } from './tank.ts';

/** The spacing at which the scene's 9 m² of water is this many particles. */
export const spacingFor = (particles: number): number => Math.sqrt(9 / particles);

/** Two columns of water meet in the middle. */
export const stress: SceneFactory = async (RAPIER, options) => {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  createTank(RAPIER, world, { width: 8, height: 14, thickness: 0.25 });

  const fluid = await FluidWorld.create(world, { spacing: spacingFor(10_000), ...options });
  fluid.fill(boxRegion(RAPIER, { x: -4, y: 0 }, { x: -2, y: 2.5 }));
  fluid.fill(boxRegion(RAPIER, { x: 2, y: 0 }, { x: 4, y: 2 }));

  return { world, fluid, view: { min: { x: -4.4, y: -0.3 }, max: { x: 4.4, y: 4.2 } } };
};
