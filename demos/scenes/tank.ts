import type { Collider, RigidBody, Vector, World } from '@dimforge/rapier2d';
import type { Rapier } from './scene.ts';

export const GRAVITY = 9.81;

export interface TankOptions {
  /** Inside width. */
  width: number;
  /** Height of the side walls above the floor. */
  height: number;
  /** Thickness of the floor and the walls. @default width / 10 */
  thickness?: number;
  /** The middle of the floor's surface. @default { x: 0, y: 0 } */
  position?: Vector;
}

export interface Tank {
  floor: Collider;
  left: Collider;
  right: Collider;
}

export interface CrateOptions {
  position: Vector;
  width: number;
  /** @default width */
  height?: number;
  /** Water's is 1. @default 0.5 */
  density?: number;
  /** In radians. @default 0 */
  rotation?: number;
}

/** The upright box between two corners, as a region for `fluid.fill` and its kin. */
export function boxRegion(
  RAPIER: Rapier,
  min: Vector,
  max: Vector,
): { shape: InstanceType<Rapier['Cuboid']>; position: Vector } {
  return {
    shape: new RAPIER.Cuboid((max.x - min.x) / 2, (max.y - min.y) / 2),
    position: { x: (min.x + max.x) / 2, y: (min.y + max.y) / 2 },
  };
}

/** A fixed, upright cuboid between two corners. */
export function createWall(RAPIER: Rapier, world: World, min: Vector, max: Vector): Collider {
  const { shape, position } = boxRegion(RAPIER, min, max);
  const desc = new RAPIER.ColliderDesc(shape).setTranslation(position.x, position.y);
  return world.createCollider(desc);
}

/** The same as a sensor, which water passes through and `ColliderView` shows. */
export function createZone(RAPIER: Rapier, world: World, min: Vector, max: Vector): Collider {
  const zone = createWall(RAPIER, world, min, max);
  zone.setSensor(true);
  return zone;
}

/** An open tank: a floor, and two walls that stand on it. */
export function createTank(RAPIER: Rapier, world: World, options: TankOptions): Tank {
  const { width, height, thickness = width / 10, position = { x: 0, y: 0 } } = options;
  const left = position.x - width / 2;
  const right = position.x + width / 2;
  const bottom = position.y;
  const top = bottom + height;
  const wall = (x0: number, y0: number, x1: number, y1: number): Collider =>
    createWall(RAPIER, world, { x: x0, y: y0 }, { x: x1, y: y1 });
  return {
    floor: wall(left - thickness, bottom - thickness, right + thickness, bottom),
    left: wall(left - thickness, bottom, left, top),
    right: wall(right, bottom, right + thickness, top),
  };
}

/** A dynamic box. Its collider is `crate.collider(0)`. */
export function createCrate(RAPIER: Rapier, world: World, options: CrateOptions): RigidBody {
  const { position, width, height = width, density = 0.5, rotation = 0 } = options;
  const crate = world.createRigidBody(
    RAPIER.RigidBodyDesc.dynamic().setTranslation(position.x, position.y).setRotation(rotation),
  );
  const box = RAPIER.ColliderDesc.cuboid(width / 2, height / 2).setDensity(density);
  world.createCollider(box, crate);
  return crate;
}
