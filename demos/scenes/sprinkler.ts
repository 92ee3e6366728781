import { FluidWorld } from 'rapier2d-fluid';
import type { SceneFactory } from './scene.ts';
import { createCrate, createTank, GRAVITY } from './tank.ts';

/** A turning arm carries two emitters, whose water lasts three seconds. */
export const sprinkler: SceneFactory = async (RAPIER, options) => {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  createTank(RAPIER, world, { width: 3, height: 2, thickness: 0.15 });
  for (const x of [-1, 0.9]) {
    createCrate(RAPIER, world, { position: { x, y: 0.2 }, width: 0.2, density: 0.3, rotation: x });
  }
  const arm = world.createRigidBody(
    RAPIER.RigidBodyDesc.kinematicVelocityBased().setTranslation(0, 1.2).setAngvel(2.5),
  );
  world.createCollider(RAPIER.ColliderDesc.cuboid(0.3, 0.06), arm);
  const fluid = await FluidWorld.create(world, { spacing: 0.03, ...options });
  for (const side of [-1, 1]) {
    fluid.createEmitter({
      body: arm,
      position: { x: 0.3 * side, y: 0 },
      velocity: { x: 2.5 * side, y: 0 },
      width: 0.06,
      lifetime: 3,
      color: side < 0 ? 0x2f8fe0 : 0x3fd0b0,
    });
  }
  return { world, fluid, view: { min: { x: -1.8, y: -0.3 }, max: { x: 1.8, y: 2.4 } } };
};
