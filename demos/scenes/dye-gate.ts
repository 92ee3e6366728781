import { FluidWorld } from 'rapier2d-fluid';
import type { SceneFactory } from './scene.ts';
import { createTank, createWall, createZone, GRAVITY } from './tank.ts';

/** A sensor dyes the water that passes it, and the tap is shut while a gauge is wet. */
export const dyeGate: SceneFactory = async (RAPIER, options) => {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  createTank(RAPIER, world, { width: 2, height: 1.2, thickness: 0.1 });
  const gauge = createWall(RAPIER, world, { x: 0.7, y: 0.45 }, { x: 1, y: 0.55 });
  const fluid = await FluidWorld.create(world, { spacing: 0.04, ...options });
  const tap = fluid.createEmitter({
    position: { x: -1, y: 1.05 },
    velocity: { x: 1.2, y: 0 },
    width: 0.16,
  });
  fluid.createDrain(createZone(RAPIER, world, { x: 0, y: 0 }, { x: 0.02, y: 0.03 }));
  const gate = fluid.createSensor(
    createZone(RAPIER, world, { x: -0.8, y: 0.65 }, { x: -0.7, y: 1.1 }),
  );
  fluid.watch({ wetting: true });

  function update(): void {
    fluid.setParticles(gate.entered, { color: 0xe0559a });
    for (const { collider, wet } of fluid.events.wetting) {
      if (collider === gauge) tap.enabled = !wet;
    }
  }
  return { world, fluid, update, view: { min: { x: -1.2, y: -0.2 }, max: { x: 1.2, y: 1.4 } } };
};
