import { FluidWorld } from 'rapier2d-fluid';
import type { SceneFactory } from './scene.ts';
import { boxRegion, createCrate, createTank, GRAVITY } from './tank.ts';

const PERIOD = 3;

/** Wind blows over a pool, and every three seconds a charge goes off under its surface. */
export const depthCharges: SceneFactory = async (RAPIER, options) => {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  createTank(RAPIER, world, { width: 3, height: 4, thickness: 0.15 });
  createCrate(RAPIER, world, { position: { x: 0.3, y: 0.7 }, width: 0.4, height: 0.2 });
  const fluid = await FluidWorld.create(world, { spacing: 0.03, ...options });
  fluid.fill(boxRegion(RAPIER, { x: -1.5, y: 0 }, { x: 1.5, y: 0.6 }));
  const air = boxRegion(RAPIER, { x: -1.5, y: 0.7 }, { x: 1.5, y: 4 });
  let charges = 0;

  function update(time: number): void {
    fluid.applyAcceleration(air, { x: 4, y: 0 });
    if (time < 1 + charges * PERIOD) return;
    const x = 0.8 * ((charges++ % 3) - 1);
    const surface = fluid.castRay({ origin: { x, y: 4 }, dir: { x: 0, y: -1 } });
    if (surface)
      fluid.explode({ position: { x, y: surface.point.y - 0.2 }, radius: 0.4, speed: 12 });
  }
  return { world, fluid, update, view: { min: { x: -1.8, y: -0.3 }, max: { x: 1.8, y: 2.4 } } };
};
