import { FluidWorld, materialPresets } from 'rapier2d-fluid';
import type { SceneFactory } from './scene.ts';
import { boxRegion, createCrate, createTank, GRAVITY } from './tank.ts';

/** Oil starts under the water and rises. Honey creeps off a shelf and sinks through both. */
export const oilAndHoney: SceneFactory = async (RAPIER, options) => {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  createTank(RAPIER, world, { width: 3, height: 2.9, thickness: 0.12 });
  const shelf = RAPIER.ColliderDesc.cuboid(0.7, 0.05).setTranslation(-0.85, 1.9).setRotation(-0.35);
  world.createCollider(shelf);
  createCrate(RAPIER, world, { position: { x: 0.6, y: 1.6 }, width: 0.3, density: 0.8 });
  createCrate(RAPIER, world, { position: { x: 1.1, y: 1.6 }, width: 0.3, density: 0.3 });

  const bounds = { min: { x: -4, y: -2 }, max: { x: 4, y: 8 } };
  const fluid = await FluidWorld.create(world, { spacing: 0.035, bounds, ...options });
  const oil = fluid.createMaterial({ ...materialPresets.oil, density: 0.6, color: 0xe3d23c });
  const honey = fluid.createMaterial({ ...materialPresets.honey, viscosity: 0.3, color: 0xf58f14 });

  fluid.fill({ shape: new RAPIER.Ball(0.48), position: { x: 0.7, y: 0.5 }, material: oil });
  fluid.fill({ shape: new RAPIER.Ball(0.3), position: { x: -0.7, y: 0.33 }, material: oil });
  fluid.fill(boxRegion(RAPIER, { x: -1.5, y: 0 }, { x: 1.5, y: 1.15 }));
  fluid.fill({ shape: new RAPIER.Ball(0.42), position: { x: -1, y: 2.45 }, material: honey });

  return { world, fluid, view: { min: { x: -1.8, y: -0.2 }, max: { x: 1.8, y: 2.9 } } };
};
