import { cosine, sine } from '../../solver/trigonometry.ts';

/** With sides this fine, a circle is already rounder than single precision can tell. */
const FINEST_STEP = Math.PI / 8192;
const COARSEST_STEP = Math.PI / 6;
/** A corner that turns by less than this needs no arc. */
const STRAIGHT_ANGLE = 1e-7;

/** The angle δ of one side, for a polygon that strays from its circle by radius × δ² / divisor. */
function largestStep(radius: number, tolerance: number, divisor: number): number {
  const step = 0.95 * Math.sqrt((divisor * tolerance) / radius);
  return Math.max(FINEST_STEP, Math.min(COARSEST_STEP, step));
}

/** The angle in [0, π] with this cosine and sine. Each pass cubes the error. */
function angleOf(cos: number, sin: number): number {
  let angle = Math.PI / 2;
  for (let pass = 0; pass < 5; pass++) angle += sin * cosine(angle) - cos * sine(angle);
  return angle;
}

/** A regular polygon with the disc's area, symmetric about both axes. */
function disc(x: number, y: number, radius: number, tolerance: number): number[] {
  const perQuarter = Math.ceil(Math.PI / 2 / largestStep(radius, tolerance, 12));
  const step = Math.PI / 2 / perQuarter;
  const reach = radius * Math.sqrt(step / sine(step));
  const polygon: number[] = [];
  for (let quarter = 0; quarter < 4; quarter++) {
    // Half a step round, so that a ball rests on a side and not on a corner.
    for (let k = 0.5; k < perQuarter; k++) {
      let dx = reach * sine((perQuarter - k) * step);
      let dy = reach * sine(k * step);
      for (let turn = 0; turn < quarter; turn++) [dx, dy] = [-dy, dx];
      polygon.push(x + dx, y + dy);
    }
  }
  return polygon;
}

/**
 * Offsets from a corner to the polyline that stands for the arc between two unit normals. Its ends
 * lie on the arc, so flat sides stay where they are. With m sides of angle δ, the corners between
 * lie at ρ × radius, where (m − 2) ρ² + 2ρ = m δ / sin δ keeps the sector's area.
 */
function arc(from: number[], to: number[], radius: number, tolerance: number): number[] {
  const angle = angleOf(
    from[0] * to[0] + from[1] * to[1],
    Math.abs(from[0] * to[1] - from[1] * to[0]),
  );
  const offsets = [radius * from[0], radius * from[1]];
  if (angle > STRAIGHT_ANGLE) {
    const sides = Math.max(2, Math.ceil(angle / largestStep(radius, tolerance, 6) - 1e-9));
    const step = angle / sides;
    const target = angle / sine(step);
    const reach = (radius * target) / (1 + Math.sqrt(1 + (sides - 2) * target));
    for (let k = 1; k < sides; k++) {
      // The mean of turning from either end is the same, bit for bit, in a mirror.
      const [cosFrom, sinFrom] = [cosine(k * step), sine(k * step)];
      const [cosTo, sinTo] = [cosine((sides - k) * step), sine((sides - k) * step)];
      const x = from[0] * cosFrom - from[1] * sinFrom + (to[0] * cosTo + to[1] * sinTo);
      const y = from[1] * cosFrom + from[0] * sinFrom + (to[1] * cosTo - to[0] * sinTo);
      offsets.push((reach * x) / 2, (reach * y) / 2);
    }
  }
  offsets.push(radius * to[0], radius * to[1]);
  return offsets;
}

/** A convex polygon, segment or point grown by `radius`, as a polygon of exactly the same area. */
export function rounded(core: number[], radius: number, tolerance: number): number[] {
  if (radius === 0) return core;
  if (core.length === 2) return disc(core[0], core[1], radius, tolerance);
  const normalAfter = (a: number): number[] => {
    const b = (a + 2) % core.length;
    const dx = core[b] - core[a];
    const dy = core[b + 1] - core[a + 1];
    const length = Math.sqrt(dx * dx + dy * dy);
    return [dy / length, -dx / length];
  };
  const polygon: number[] = [];
  for (let a = 0; a < core.length; a += 2) {
    const before = normalAfter((a + core.length - 2) % core.length);
    const offsets = arc(before, normalAfter(a), radius, tolerance);
    for (let i = 0; i < offsets.length; i += 2) {
      polygon.push(core[a] + offsets[i], core[a + 1] + offsets[i + 1]);
    }
  }
  return polygon;
}
