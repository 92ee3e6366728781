import type { RigidBody, World } from '@dimforge/rapier2d';
import { FluidWorld } from 'rapier2d-fluid';
import type { Rapier, SceneFactory } from './scene.ts';
import { boxRegion, createCrate, createWall, GRAVITY } from './tank.ts';

/** Convex outlines, as x, y for each corner. The sea's level is y = 0. */
export const SEABED = [-7, -1.7, 3.2, -1, 3.2, -3, -7, -3];
export const QUAY = { min: { x: 3, y: -3 }, max: { x: 9, y: 0.55 } };
export const TUG = {
  hull: [-0.85, 0.16, -0.76, -0.12, -0.55, -0.26, 0.5, -0.26, 0.76, -0.08, 0.92, 0.16],
  cabin: [-0.02, 0.16, 0.52, 0.16, 0.46, 0.66, -0.02, 0.66],
};
export const SLOOP = {
  hull: [-0.68, 0.13, -0.6, -0.06, -0.3, -0.19, 0.25, -0.19, 0.55, -0.06, 0.76, 0.13],
};

function createBoat(
  RAPIER: Rapier,
  world: World,
  x: number,
  parts: Record<string, number[]>,
): RigidBody {
  const boat = world.createRigidBody(RAPIER.RigidBodyDesc.dynamic().setTranslation(x, 0.05));
  for (const [name, outline] of Object.entries(parts)) {
    const part = RAPIER.ColliderDesc.convexHull(new Float32Array(outline))!;
    world.createCollider(part.setDensity(name === 'hull' ? 0.34 : 0.04), boat);
  }
  boat.userData = parts;
  return boat;
}

/** A paddle out of sight sends waves at two boats and a quay. */
export const harbour: SceneFactory = async (RAPIER, options) => {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  world.createCollider(RAPIER.ColliderDesc.convexHull(new Float32Array(SEABED))!);
  createWall(RAPIER, world, QUAY.min, QUAY.max);
  const paddle = world.createRigidBody(
    RAPIER.RigidBodyDesc.kinematicPositionBased().setTranslation(-5.9, 0),
  );
  world.createCollider(RAPIER.ColliderDesc.cuboid(0.5, 4), paddle);

  const boats = [createBoat(RAPIER, world, -2.2, SLOOP), createBoat(RAPIER, world, 0.9, TUG)];
  const berths = boats.map((boat) => boat.translation().x);
  for (const [x, y, density] of [
    [0.45, 0.42, 0.2],
    [2.4, 0.1, 0.5],
    [3.65, 0.74, 0.5],
    [4.05, 0.74, 0.8],
    [3.85, 1.1, 0.2],
  ]) {
    createCrate(RAPIER, world, { position: { x, y }, width: 0.36, density });
  }
  createCrate(RAPIER, world, {
    position: { x: -0.75, y: 3 },
    width: 0.42,
    density: 2,
    rotation: 0.3,
  });

  const bounds = { min: { x: -7, y: -3 }, max: { x: 9, y: 12 } };
  const fluid = await FluidWorld.create(world, {
    spacing: 0.042,
    color: 0x12a5c9,
    bounds,
    ...options,
  });
  fluid.fill(boxRegion(RAPIER, { x: -5.4, y: -1.6 }, { x: 3, y: 0 }));

  function update(time: number): void {
    paddle.setNextKinematicTranslation({ x: -5.9 + 0.19 * Math.sin(3.3 * time), y: 0 });
    // A slack mooring, or the waves would carry the boats to the quay.
    boats.forEach((boat, i) => {
      const pull = 1.5 * boat.mass() * (berths[i] - boat.translation().x);
      boat.applyImpulse({ x: pull * world.timestep, y: 0 }, true);
    });
  }

  return { world, fluid, update, view: { min: { x: -4, y: -1.9 }, max: { x: 5, y: 3.2 } } };
};
