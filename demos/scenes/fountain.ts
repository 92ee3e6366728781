import { FluidWorld } from 'rapier2d-fluid';
import type { SceneFactory } from './scene.ts';
import { boxRegion, createTank, GRAVITY } from './tank.ts';

/** Three emitters feed two dishes and a pool, and drains at its ends keep the level. */
export const fountain: SceneFactory = async (RAPIER, options) => {
  const { ColliderDesc } = RAPIER;
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  createTank(RAPIER, world, { width: 5, height: 0.7, thickness: 0.18 });
  const stone = (outline: number[]): void =>
    void world.createCollider(ColliderDesc.convexHull(new Float32Array(outline))!);
  /** Half of a dish: its bottom, and a lip that ends at `x`. */
  const dish = (y: number, x: number): void => {
    const [bend, lip] = [0.75 * x, x - 0.09 * Math.sign(x)];
    stone([0, y - 0.16, bend, y - 0.04, bend, y + 0.05, 0, y + 0.02]);
    stone([bend, y - 0.04, x, y + 0.17, lip, y + 0.17, bend, y + 0.05]);
  };
  stone([-0.22, 0, 0.22, 0, 0.07, 2.35, -0.07, 2.35]);
  for (const side of [-1, 1]) {
    dish(1.05, side * 1.25);
    dish(1.85, side * 0.7);
    const ball = world.createRigidBody(
      RAPIER.RigidBodyDesc.dynamic().setTranslation(side * 0.8, 0.6),
    );
    world.createCollider(ColliderDesc.ball(0.15).setDensity(0.2), ball);
  }

  const bounds = { min: { x: -5, y: -2 }, max: { x: 5, y: 8 } };
  const fluid = await FluidWorld.create(world, { spacing: 0.03, bounds, ...options });
  fluid.fill(boxRegion(RAPIER, { x: -2.5, y: 0 }, { x: 2.5, y: 0.42 }));
  const jet = fluid.createEmitter({
    position: { x: 0, y: 2.4 },
    velocity: { x: 0, y: 4 },
    width: 0.06,
  });
  for (const side of [-1, 1]) {
    const velocity = { x: -side * 0.9, y: 4.4 };
    fluid.createEmitter({ position: { x: side * 2.55, y: 0.78 }, velocity, width: 0.03 });
    const overflow = { shape: new RAPIER.Cuboid(0.3, 0.1), position: { x: side * 2.2, y: 0.53 } };
    fluid.createDrain(overflow);
  }

  return {
    world,
    fluid,
    update: (time) => jet.configure({ velocity: { x: 0.45 * Math.sin(2.5 * time), y: 3.9 } }),
    view: { min: { x: -2.9, y: -0.25 }, max: { x: 2.9, y: 3.3 } },
  };
};
