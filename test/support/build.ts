import { FluidWorld } from 'rapier2d-fluid';
import { onTestFinished } from 'vitest';
import { boxRegion, createTank, createWall, GRAVITY } from '../../demos/scenes/tank.ts';
import { RAPIER } from './rapier.ts';

export { GRAVITY };
export const SPACING = 0.05;
export const ORIGIN = { x: 0, y: 0 };
export const NO_GRAVITY = { x: 0, y: 0 };

export function rotate({ x, y }, angle) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: cos * x - sin * y, y: sin * x + cos * y };
}

export function freeAfterTest({ world, fluid }) {
  onTestFinished(() => {
    fluid.free();
    world.free();
  });
}

/** An empty world and its fluid, both freed when the test ends. */
export async function emptyWorld({
  rapier = RAPIER,
  gravity = { x: 0, y: -GRAVITY },
  lengthUnit = 1,
  ...options
} = {}) {
  const world = new rapier.World({ ...gravity });
  world.lengthUnit = lengthUnit;
  const fluid = await FluidWorld.create(world, { spacing: SPACING, ...options });
  freeAfterTest({ world, fluid });
  return { world, fluid };
}

/** The upright box between two corners. */
export const region = ([x0, y0], [x1, y1]) => boxRegion(RAPIER, { x: x0, y: y0 }, { x: x1, y: y1 });

export const addWall = (world, [x0, y0], [x1, y1]) =>
  createWall(RAPIER, world, { x: x0, y: y0 }, { x: x1, y: y1 });

export function fillBox(fluid, min, max, options = {}) {
  return fluid.fill({ ...region(min, max), ...options });
}

/** Cuboid walls around x = 0, with the floor at y = 0. `fill()` pours water to `depth`. */
export async function emptyTank({ width = 2, depth = 1, height = 3 * depth, ...options } = {}) {
  const { world, fluid } = await emptyWorld(options);
  const rapier = options.rapier ?? RAPIER;
  const thickness = 4 * fluid.spacing;
  const walls = createTank(rapier, world, { width, height, thickness });
  const water = boxRegion(rapier, { x: -width / 2, y: 0 }, { x: width / 2, y: depth });
  const inside = ({ x, y }) => Math.abs(x) < width / 2 && y > 0;
  const fill = () => fluid.fill(water);
  return { world, fluid, width, depth, ...walls, inside, fill };
}

/** By default, the standard tank: 2 m wide, with water 1 m deep at a spacing of 0.05 m. */
export async function filledTank(options = {}) {
  const tank = await emptyTank(options);
  tank.fill();
  return tank;
}

/** A dynamic body. It stays awake unless told otherwise, since a sleeper reports no speed. */
export function addBody(world, colliders, { x, y, rotation = 0, canSleep = false }) {
  const body = world.createRigidBody(
    RAPIER.RigidBodyDesc.dynamic().setTranslation(x, y).setRotation(rotation).setCanSleep(canSleep),
  );
  for (const collider of [colliders].flat()) world.createCollider(collider, body);
  return body;
}

export function addBox(world, { width = 0.8, height = 0.3, density, x = 0, ...pose }) {
  const box = RAPIER.ColliderDesc.cuboid(width / 2, height / 2).setDensity(density);
  return addBody(world, box, { x, ...pose });
}
