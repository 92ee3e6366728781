import { FluidWorld } from 'rapier2d-fluid';
import type { SceneFactory } from './scene.ts';
import { boxRegion, createTank, createWall, GRAVITY } from './tank.ts';

/** Nothing turns the wheel but the weight of the water in its buckets. */
export const waterWheel: SceneFactory = async (RAPIER, options) => {
  const { ColliderDesc, RigidBodyDesc } = RAPIER;
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  createTank(RAPIER, world, { width: 4.4, height: 0.8, thickness: 0.15 });
  world.createCollider(
    ColliderDesc.cuboid(1.05, 0.05).setTranslation(-1.15, 2.93).setRotation(-0.06),
  );

  createWall(RAPIER, world, { x: -2.2, y: 3 }, { x: -2.05, y: 3.2 });

  const axle = world.createRigidBody(RigidBodyDesc.fixed().setTranslation(0, 1.6));
  const wheel = world.createRigidBody(
    RigidBodyDesc.dynamic().setTranslation(0, 1.6).setAngularDamping(2.6),
  );
  world.createCollider(ColliderDesc.ball(0.62).setDensity(0.6), wheel);
  for (let i = 0; i < 10; i++) {
    const angle = (i * Math.PI) / 5;
    const plank = (length: number, out: number, along: number, tilt: number): void => {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const desc = ColliderDesc.cuboid(length / 2, 0.03).setRotation(angle + tilt);
      world.createCollider(
        desc.setTranslation(out * cos - along * sin, out * sin + along * cos),
        wheel,
      );
    };
    plank(0.3, 0.75, 0, 0);
    plank(0.3, 0.95, 0.125, 1.15);
  }
  wheel.userData = 'wheel';
  const centre = { x: 0, y: 0 };
  world.createImpulseJoint(RAPIER.JointData.revolute(centre, centre), axle, wheel, true);

  const bounds = { min: { x: -5, y: -2 }, max: { x: 5, y: 8 } };
  const fluid = await FluidWorld.create(world, { spacing: 0.032, bounds, ...options });
  fluid.fill(boxRegion(RAPIER, { x: -2.2, y: 0 }, { x: 2.2, y: 0.4 }));
  fluid.createEmitter({
    position: { x: -1.9, y: 3.12 },
    velocity: { x: 1.4, y: 0 },
    width: 0.16,
  });
  // An overflow keeps the pond's level.
  fluid.createDrain(boxRegion(RAPIER, { x: -2.2, y: 0.42 }, { x: -1.7, y: 0.8 }));

  return { world, fluid, view: { min: { x: -2.6, y: -0.2 }, max: { x: 2.6, y: 3.3 } } };
};
