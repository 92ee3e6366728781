import { FluidWorld } from 'rapier2d-fluid';
import type { SceneFactory } from './scene.ts';
import { boxRegion, createCrate, createTank, GRAVITY } from './tank.ts';

/** A column of water falls on crates of several densities. Those denser than 1 sink. */
export const damBreak: SceneFactory = async (RAPIER, options) => {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  createTank(RAPIER, world, { width: 6, height: 12, thickness: 0.2 });

  const width = 0.4;
  [3, 0.8, 0.5, 0.2].forEach((density, i) => {
    createCrate(RAPIER, world, { position: { x: 1, y: (i + 0.5) * width }, width, density });
  });
  createCrate(RAPIER, world, {
    position: { x: -2, y: 2.55 },
    width: 0.8,
    height: 0.3,
    density: 0.3,
  });

  const fluid = await FluidWorld.create(world, { spacing: 0.04, ...options });
  fluid.fill(boxRegion(RAPIER, { x: -3, y: 0 }, { x: -0.6, y: 2.4 }));

  return { world, fluid, view: { min: { x: -3.3, y: -0.25 }, max: { x: 3.3, y: 2.9 } } };
};
