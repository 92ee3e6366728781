import { emptyWorld, GRAVITY, ORIGIN, rotate, SPACING } from './build.ts';
import { expectWithinPercent } from './expect.ts';
import { box, inFrameOf } from './geometry.ts';
import { particles } from './measure.ts';
import { RAPIER } from './rapier.ts';

function cuboidWalls(scale) {
  const wall = (...corners) => box(...corners.map(([x, y]) => [scale * x, scale * y]));
  return [wall([-1.2, -0.2], [1.2, 0]), wall([-1.2, 0], [-1, 3]), wall([1, 0], [1.2, 3])];
}

/**
 * The standard tank, made of any `walls`, and moved, turned (with its gravity) and scaled.
 * `water()` maps it back, with speeds by Froude's law, so that the standard limits apply.
 */
export async function placedTank({
  position = ORIGIN,
  rotation = 0,
  scale = 1,
  lengthUnit = 1,
  spacing = SPACING,
  walls = cuboidWalls(scale),
} = {}) {
  const gravity = rotate({ x: 0, y: -GRAVITY * lengthUnit }, rotation);
  const { world, fluid } = await emptyWorld({ gravity, lengthUnit, spacing: spacing * scale });
  const frame = world.createRigidBody(
    RAPIER.RigidBodyDesc.fixed().setTranslation(position.x, position.y).setRotation(rotation),
  );
  const colliders = walls.map((wall) => world.createCollider(wall, frame));

  const toFrame = inFrameOf(frame);
  const toStandard = (point) => ({ x: toFrame(point).x / scale, y: toFrame(point).y / scale });
  const toWorld = ({ x, y }) => {
    const offset = rotate({ x: scale * x, y: scale * y }, rotation);
    return { x: position.x + offset.x, y: position.y + offset.y };
  };
  const shape = new RAPIER.Cuboid(scale, scale / 2);
  const count = fluid.fill({ shape, position: toWorld({ x: 0, y: 0.5 }), rotation }).length;
  const depth = (count * spacing ** 2) / 2;
  expectWithinPercent('depth poured', depth, 1, 1);

  const speedScale = Math.sqrt(scale * lengthUnit);
  function water() {
    const all = particles(fluid);
    return {
      count: fluid.count,
      ids: fluid.ids,
      positions: all.map(toStandard).flatMap(({ x, y }) => [x, y]),
      velocities: all.flatMap(({ vx, vy }) => [vx / speedScale, vy / speedScale]),
    };
  }
  // The margin is for a height field, whose walls must lean a little.
  const inside = (point) => Math.abs(toStandard(point).x) < 1.01 && toStandard(point).y > 0;
  return { world, fluid, colliders, count, depth, water, inside, toWorld, toStandard, speedScale };
}
