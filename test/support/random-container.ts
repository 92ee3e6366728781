import fc from 'fast-check';
import { flat, reversed, segment, sidesOf, triangleMesh, vector } from './geometry.ts';
import { RAPIER } from './rapier.ts';

const { ColliderDesc } = RAPIER;

/** Evenly spread, unlike `fc.double`, which favours the many doubles near zero. */
export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((step) => low + ((high - low) * step) / 1000);

// Each wall lies under the x axis, with its face on it from −half to half.
const slab = (half, depth) => [
  [-half, -depth],
  [half, -depth],
  [half, 0],
  [-half, 0],
];
const QUAD = [
  [0, 1, 2],
  [0, 2, 3],
];
const WALLS = {
  segment: (half) => segment([-half, 0], [half, 0]),
  polyline: (half) => ColliderDesc.polyline(flat([1, 0.3, -0.2, -1].map((t) => [t * half, 0]))),
  heightField: (half) => ColliderDesc.heightfield(new Float32Array(7), { x: 2 * half, y: 1 }),
  halfSpace: () => ColliderDesc.halfspace({ x: 0, y: 1 }),
  cuboid: (half, depth) => ColliderDesc.cuboid(half, depth / 2).setTranslation(0, -depth / 2),
  roundCuboid: (half, depth) =>
    ColliderDesc.roundCuboid(half, depth / 4, depth / 4).setTranslation(0, -depth / 2),
  capsule: (half, depth) =>
    ColliderDesc.capsule(half, depth / 2)
      .setTranslation(0, -depth / 2)
      .setRotation(Math.PI / 2),
  triangle: (half, depth) =>
    ColliderDesc.triangle(
      ...[
        [-half, 0],
        [half, 0],
        [0, -depth],
      ].map(vector),
    ),
  polygon: (half, depth) => ColliderDesc.convexHull(flat(slab(half, depth))),
  mesh: (half, depth) => triangleMesh(slab(half, depth), QUAD),
  clockwiseMesh: (half, depth) => triangleMesh(slab(half, depth), QUAD.map(reversed)),
  voxels: (half, depth) =>
    ColliderDesc.voxels(new Int32Array([-2, -1, -1, -1, 0, -1, 1, -1]), { x: half / 2, y: depth }),
};

export const anyWall = fc.record({
  kind: fc.constantFrom(...Object.keys(WALLS)),
  depth: fc.constantFrom(0.005, 0.03, 0.1, 0.4),
  /** How far it runs on past each corner. The least only makes up for rounding. */
  overlap: fc.constantFrom(1e-4, 0.02, 0.3),
});

/** A convex room around the origin. Every wall is at least 0.8 m from the middle. */
export const anyRoom = fc.array(fc.record({ wall: anyWall, jitter: between(-0.1, 0.1) }), {
  minLength: 4,
  maxLength: 8,
});

export function cornersOf(room) {
  return room.map(({ jitter }, i) => {
    const angle = (2 * Math.PI * i) / room.length + jitter;
    return [1.3 * Math.cos(angle), 1.3 * Math.sin(angle)];
  });
}

/** The wall that closes one side of the room, in the room's frame. */
export function describeWall(corners, side, { kind, depth, overlap }) {
  const [[x0, y0], [x1, y1]] = sidesOf(corners)[side];
  const angle = Math.atan2(y1 - y0, x1 - x0);
  const desc = WALLS[kind](Math.hypot(x1 - x0, y1 - y0) / 2 + overlap, depth);
  const inward = desc.translation.y;
  return desc
    .setTranslation(
      (x0 + x1) / 2 - inward * Math.sin(angle),
      (y0 + y1) / 2 + inward * Math.cos(angle),
    )
    .setRotation(desc.rotation + angle);
}
