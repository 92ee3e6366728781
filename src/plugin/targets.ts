// Telling apart the Rapier objects that a game passes in, without importing Rapier.
import { checkBoolean, checkKeys, checkRange, describe, withChanges } from './checks.ts';
import type { ColliderOptions, ColliderWall } from './coupling/collider-wall.ts';
import type { Collider, RigidBody, SoftBody, World } from './rapier.ts';
import type { Simulation } from './simulation.ts';

export function checkWorld(world: World): void {
  if (typeof world?.step !== 'function' || typeof world.createCollider !== 'function') {
    throw new TypeError(`world must be a Rapier World, got ${describe(world)}`);
  }
  if (!world.bodies) throw new TypeError('world must be a live Rapier World, got a freed one');
}

/** Rapier's `restoreSnapshot` makes its first body the `parent()` of every collider that has none. */
export function repairParents(world: World): void {
  world.colliders.forEach((collider) => {
    if (collider.parent() && !collider.translationWrtParent())
      Reflect.set(collider, '_parent', null);
  });
}

export function isCollider(target: unknown): target is Collider {
  return typeof (target as Collider | undefined)?.isSensor === 'function';
}

export function isBody(target: unknown): target is RigidBody {
  return typeof (target as RigidBody | undefined)?.bodyType === 'function';
}

function isSoftBody(target: unknown): target is SoftBody {
  return (
    typeof (target as SoftBody | undefined)?.particlePositions === 'function' &&
    'handle' in (target as object)
  );
}

// Look-up ignores a handle's generation, and a call on a removed object poisons the whole world.
// Comparing the objects is safe.
export function hasCollider(world: World, collider: Collider): boolean {
  return world.colliders?.get(collider.handle) === collider;
}

export function hasBody(world: World, body: RigidBody): boolean {
  return world.bodies?.get(body.handle) === body;
}

export function checkCollider(name: string, world: World, collider: Collider): void {
  if (!isCollider(collider)) {
    throw new TypeError(`${name} must be a Rapier Collider, got ${describe(collider)}`);
  }
  if (!hasCollider(world, collider)) {
    throw new RangeError(`${name} must be in the fluid's world, got a removed or foreign one`);
  }
}

export function checkBody(name: string, world: World, body: RigidBody): void {
  if (!isBody(body)) {
    throw new TypeError(`${name} must be a Rapier RigidBody, got ${describe(body)}`);
  }
  if (!hasBody(world, body)) {
    throw new RangeError(`${name} must be in the fluid's world, got a removed or foreign one`);
  }
}

/** Adds up one figure over the target's walls. What has been removed feels nothing. */
export function sumOverWalls(
  { world, coupler }: Simulation,
  target: Collider | RigidBody | SoftBody,
  figure: keyof ColliderWall & ('forceX' | 'forceY' | 'torque'),
): number {
  if (isCollider(target)) {
    return hasCollider(world, target) ? (coupler.survey.knownWall(target)?.[figure] ?? 0) : 0;
  }
  let sum = 0;
  if (isSoftBody(target)) {
    for (let m = coupler.soft.exists(target) ? target.numMeshes() - 1 : -1; m >= 0; m--) {
      const collider = target.meshCollider(m);
      if (collider) sum += coupler.survey.knownWall(collider)?.[figure] ?? 0;
    }
    return sum;
  }
  if (!isBody(target)) {
    throw new TypeError(
      `target must be a Rapier Collider, RigidBody or SoftBody, got ${describe(target)}`,
    );
  }
  for (let c = hasBody(world, target) ? target.numColliders() - 1 : -1; c >= 0; c--) {
    sum += coupler.survey.knownWall(target.collider(c))?.[figure] ?? 0;
  }
  return sum;
}

export function configureCollider(
  { world, coupler }: Simulation,
  collider: Collider,
  changes: ColliderOptions,
): void {
  checkCollider('collider', world, collider);
  checkKeys('collider options', changes, ['slip', 'oneWay', 'ignored']);
  const wall = coupler.survey.wallOf(collider);
  const options = withChanges(wall.options, changes);
  if (options.slip !== null) checkRange('slip', options.slip, 0, 1);
  checkBoolean('oneWay', options.oneWay);
  checkBoolean('ignored', options.ignored);
  wall.options = options;
}
