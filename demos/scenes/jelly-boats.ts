import { FluidWorld } from 'rapier2d-fluid';
import { createJelly } from './jelly.ts';
import type { SceneFactory } from './scene.ts';
import { boxRegion, createCrate, createTank, GRAVITY } from './tank.ts';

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
