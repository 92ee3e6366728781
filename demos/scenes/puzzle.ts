import type { Vector } from '@dimforge/rapier2d';
import { FluidWorld, type FluidOptions } from 'rapier2d-fluid';
import type { Rapier, Scene } from './scene.ts';
import { boxRegion, createTank, createWall, GRAVITY } from './tank.ts';

export interface Game extends Scene {
  /** The player draws a line. */
  draw(from: Vector, to: Vector): void;
  status(): string;
}

/** Metres of wall that the player may draw. */
const INK = 3;

/** Lead the water from the spout into the glass, until the ball floats up to the mark. */
export async function puzzle(RAPIER: Rapier, options?: FluidOptions): Promise<Game> {
  const { ColliderDesc } = RAPIER;
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  world.createCollider(ColliderDesc.capsule(0.4, 0.06).setTranslation(-0.3, 2).setRotation(1.3));
  createWall(RAPIER, world, { x: 0.2, y: -0.1 }, { x: 0.35, y: 1.25 });
  createTank(RAPIER, world, { width: 0.8, height: 1, thickness: 0.08, position: { x: 1.5, y: 0 } });
  const mark = world.createCollider(
    ColliderDesc.cuboid(0.4, 0.03).setTranslation(1.5, 0.95).setSensor(true),
  );
  const ball = world.createRigidBody(RAPIER.RigidBodyDesc.dynamic().setTranslation(1.5, 0.15));
  world.createCollider(ColliderDesc.ball(0.15).setDensity(0.3), ball);

  const bounds = { min: { x: -4, y: -3 }, max: { x: 4, y: 6 } };
  const fluid = await FluidWorld.create(world, { spacing: 0.028, bounds, ...options });
  const spout = fluid.createEmitter({
    position: { x: -1.75, y: 3.26 },
    velocity: { x: 0, y: -2 },
    width: 0.112,
  });
  const glass = boxRegion(RAPIER, { x: 1.1, y: 0 }, { x: 1.9, y: 1 });

  let ink = INK;
  let wonAt: number | undefined;
  return {
    world,
    fluid,
    view: { min: { x: -2.3, y: -0.2 }, max: { x: 2.3, y: 3.8 } },
    update(time): void {
      const half = 0.4 / fluid.spacing ** 2;
      const afloat = world.intersectionPair(mark, ball.collider(0));
      if (afloat && fluid.particlesIn(glass).length > half) wonAt ??= time;
      spout.enabled = wonAt === undefined;
    },
    draw(from, to): void {
      const length = Math.hypot(to.x - from.x, to.y - from.y);
      if (length > ink) return;
      ink -= length;
      const stroke = ColliderDesc.capsule(length / 2, 0.045)
        .setTranslation((from.x + to.x) / 2, (from.y + to.y) / 2)
        .setRotation(Math.atan2(to.y - from.y, to.x - from.x) + Math.PI / 2);
      world.createCollider(stroke);
    },
    status: () =>
      wonAt === undefined ? `Wall left: ${ink.toFixed(1)} m` : `Solved in ${wonAt.toFixed(1)} s!`,
  };
}
