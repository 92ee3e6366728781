import { FluidWorld } from 'rapier2d-fluid';
import type { SceneFactory } from './scene.ts';
import { boxRegion, createCrate, GRAVITY } from './tank.ts';

/** A kinematic drum of 48 staves and three lifters turns one way, and then the other. */
export const drum: SceneFactory = async (RAPIER, options) => {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  const body = world.createRigidBody(RAPIER.RigidBodyDesc.kinematicVelocityBased());
  const ring = (count: number, radius: number, halfDepth: number, halfWidth: number): void => {
    for (let i = 0; i < count; i++) {
      const angle = (2 * Math.PI * i) / count;
      const part = RAPIER.ColliderDesc.cuboid(halfDepth, halfWidth).setRotation(angle);
      world.createCollider(
        part.setTranslation(radius * Math.cos(angle), radius * Math.sin(angle)),
        body,
      );
    }
  };
  // Water passes through a sensor. This one is there to be drawn as the drum's back.
  world.createCollider(RAPIER.ColliderDesc.ball(1.5).setSensor(true), body);
  ring(48, 1.58, 0.08, 0.109);
  ring(3, 1.28, 0.26, 0.05);
  createCrate(RAPIER, world, { position: { x: -0.4, y: 0.2 }, width: 0.3, density: 0.3 });
  createCrate(RAPIER, world, { position: { x: 0.4, y: 0.2 }, width: 0.3, density: 0.6 });

  const bounds = { min: { x: -4, y: -3 }, max: { x: 4, y: 5 } };
  const fluid = await FluidWorld.create(world, { spacing: 0.03, bounds, ...options });
  fluid.fill({ shape: new RAPIER.Ball(1.5), position: { x: 0, y: 0 } });
  fluid.removeParticles(fluid.particlesIn(boxRegion(RAPIER, { x: -2, y: -0.2 }, { x: 2, y: 2 })));

  return {
    world,
    fluid,
    update: (time) => body.setAngvel(1.2 * Math.sin(0.35 * time), true),
    view: { min: { x: -1.9, y: -1.75 }, max: { x: 1.9, y: 1.75 } },
  };
};
