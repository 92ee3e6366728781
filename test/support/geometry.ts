import { RAPIER } from './rapier.ts';

// A point in this file is a pair, [x, y].

export const vector = ([x, y]) => ({ x, y });
export const flat = (points) => new Float32Array(points.flat());
export const reversed = (list) => list.map((_, i) => list.at(-1 - i));

/** Each point with the next, and the last with the first. */
export const sidesOf = (points) => points.map((a, i) => [a, points[(i + 1) % points.length]]);

export const segment = (a, b) => RAPIER.ColliderDesc.segment(vector(a), vector(b));

export function box([x0, y0], [x1, y1]) {
  const desc = RAPIER.ColliderDesc.cuboid((x1 - x0) / 2, (y1 - y0) / 2);
  return desc.setTranslation((x0 + x1) / 2, (y0 + y1) / 2);
}

export function triangleMesh(points, triangles) {
  return RAPIER.ColliderDesc.trimesh(flat(points), new Uint32Array(triangles.flat()));
}

export function regularPolygon(sides, radius) {
  return Array.from({ length: sides }, (_, i) => {
    const angle = (2 * Math.PI * i) / sides;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** By the parity of the sides that a ray to the right crosses. */
export function polygonContains(points, { x, y }) {
  let inside = false;
  let [x0, y0] = points.at(-1);
  for (const [x1, y1] of points) {
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) inside = !inside;
    [x0, y0] = [x1, y1];
  }
  return inside;
}

/** A point of the world, { x, y }, in a body's frame. */
export function inFrameOf(body) {
  const origin = body.translation();
  const [cos, sin] = [Math.cos(body.rotation()), Math.sin(body.rotation())];
  return ({ x, y }) => ({
    x: cos * (x - origin.x) + sin * (y - origin.y),
    y: cos * (y - origin.y) - sin * (x - origin.x),
  });
}
