import RAPIER from '@dimforge/rapier2d';
import type { Collider } from '@dimforge/rapier2d';
import type { Object3D } from 'three';
import { beachBall, crate } from './cargo.ts';
import { Layer } from './sprites.ts';
import type { Sprites } from './sprites.ts';

/** Dresses a loose box as a crate and a light ball as a beach ball, for ColliderView's `skin`. */
export function cargoSkin(sprites: Sprites, collider: Collider): Object3D | undefined {
  const body = collider.parent();
  if (!body?.isDynamic() || body.numColliders() > 1) return undefined;
  const density = collider.density();
  if (collider.shapeType() === RAPIER.ShapeType.Cuboid) {
    const { x, y } = collider.halfExtents()!;
    return sprites.get(`crate ${x} ${y} ${density}`, Layer.floating, crate(x, y, density));
  }
  if (collider.shapeType() === RAPIER.ShapeType.Ball && density < 0.5) {
    return sprites.get(`ball ${collider.radius()}`, Layer.floating, beachBall(collider.radius()));
  }
  return undefined;
}
