import type { Vector, World } from '@dimforge/rapier2d';
import { FluidWorld } from 'rapier2d-fluid';
import type { Rapier, SceneFactory } from './scene.ts';
import { boxRegion, GRAVITY } from './tank.ts';

// The six dam breaks of Winchenbach and Kolb. Their paper gives no sizes, so these are our own.

const FLOOR_LENGTH = 4;
const HEIGHT = 2;
const STEP = { length: 1.5, height: 0.5 };
const WALL_THICKNESS = 0.25;

/** How far the far wall leans out for each metre of height: corners of 45°, 90° and 135°. */
const LEAN = { acute: -1, right: 0, obtuse: 1 };

export interface CornerLayout {
  corner: keyof typeof LEAN;
  /** The water starts on a step, and falls off it on its way to the corner. */
  drop: boolean;
}

export const CORNER_LAYOUTS: CornerLayout[] = [false, true].flatMap((drop) =>
  (['acute', 'right', 'obtuse'] as const).map((corner) => ({ corner, drop })),
);

/** The closed chamber's inside, counter-clockwise from the corner that the water runs into. */
export function chamberOutline({ corner, drop }: CornerLayout): Vector[] {
  const step = [
    { x: 0, y: STEP.height },
    { x: STEP.length, y: STEP.height },
    { x: STEP.length, y: 0 },
  ];
  return [
    { x: FLOOR_LENGTH, y: 0 },
    { x: FLOOR_LENGTH + LEAN[corner] * HEIGHT, y: HEIGHT },
    { x: 0, y: HEIGHT },
    ...(drop ? step : [{ x: 0, y: 0 }]),
  ];
}

function outwardNormal(from: Vector, to: Vector): Vector {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  return { x: (to.y - from.y) / length, y: (from.x - to.x) / length };
}

/** Two triangles for each side, mitred so that none overlap. Returns the outer corners. */
function createWalls(RAPIER: Rapier, world: World, inner: Vector[]): Vector[] {
  const next = (index: number): number => (index + 1) % inner.length;
  const normals = inner.map((point, index) => outwardNormal(point, inner[next(index)]));
  const outer = inner.map(({ x, y }, index) => {
    const [a, b] = [normals[(index + inner.length - 1) % inner.length], normals[index]];
    const reach = WALL_THICKNESS / (1 + a.x * b.x + a.y * b.y);
    return { x: x + reach * (a.x + b.x), y: y + reach * (a.y + b.y) };
  });
  inner.forEach((point, index) => {
    world.createCollider(RAPIER.ColliderDesc.triangle(point, outer[index], outer[next(index)]));
    world.createCollider(
      RAPIER.ColliderDesc.triangle(point, outer[next(index)], inner[next(index)]),
    );
  });
  return outer;
}

export function cornerDamBreak(layout: CornerLayout): SceneFactory {
  return async (RAPIER, options = {}) => {
    const world = new RAPIER.World({ x: 0, y: -GRAVITY });
    const outer = createWalls(RAPIER, world, chamberOutline(layout));
    const fluid = await FluidWorld.create(world, { spacing: 0.02, ...options });
    const bottom = layout.drop ? STEP.height : 0;
    fluid.fill(boxRegion(RAPIER, { x: 0, y: bottom }, { x: 1, y: bottom + 1 }));
    const margin = 2 * WALL_THICKNESS;
    const right = Math.max(...outer.map(({ x }) => x)) + WALL_THICKNESS;
    const view = {
      min: { x: -margin, y: -margin },
      max: { x: right, y: HEIGHT + margin },
    };
    return { world, fluid, view };
  };
}
