import type { EdgeTree } from './edge-tree.ts';

/** cos 30°: how nearly the far face must be parallel. */
const PARALLEL_COSINE = 0.866;

/** A piece of an edge. */
export interface Stretch {
  /** Where it starts; it ends where the next one starts. */
  x: number;
  y: number;
  length: number;
  /** Of the solid behind it; Infinity where that is thick, or does not end at a parallel face. */
  thickness: number;
}

/** What a solid's thickness is measured with. */
export interface Gauge {
  /** All its faces. */
  tree: EdgeTree;
  /** The least thickness that is not thin. */
  limit: number;
  /** Parts that overlap, or lie within this of each other, count as one. */
  gap: number;
  /** Whether a face can lie inside another part. */
  mayOverlap: boolean;
}

/** Another edge, in the frame of the one being measured: s along that, t into its solid. */
interface Neighbour {
  start: number;
  end: number;
  /** t at `start`. */
  depth: number;
  slope: number;
  /** Whether a ray that goes inwards leaves a solid here. */
  isExit: boolean;
  isParallel: boolean;
}

/** Cuts the edge at offset `a` where the solid behind it goes from thin to thick. */
export function measureEdge({ tree, limit, gap, mayOverlap }: Gauge, a: number): Stretch[] {
  const { edges } = tree;
  const x = edges[a];
  const y = edges[a + 1];
  const dx = edges[a + 2] - x;
  const dy = edges[a + 3] - y;
  const length = Math.sqrt(dx * dx + dy * dy);
  const neighbours = neighboursOf(tree, a, length, limit);
  if (!neighbours.some((other) => other.isExit && other.isParallel)) {
    return [{ x, y, length, thickness: Infinity }];
  }

  // Between two cuts the same edges lie behind, so one ray speaks for the whole piece.
  const cuts = [length];
  for (const { start, end, depth, slope } of neighbours) {
    cuts.push(start, end);
    const surfacing = start - depth / slope;
    if (surfacing > start && surfacing < end) cuts.push(surfacing);
  }
  cuts.sort((p, q) => p - q);
  neighbours.sort((p, q) => q.start - p.start);

  const stretches: Stretch[] = [];
  let behind: Neighbour[] = [];
  let from = 0;
  for (const to of cuts) {
    if (to <= from || (to < length && (to - from < gap || length - to < gap))) continue;
    const middle = (from + to) / 2;
    while (neighbours.length > 0 && neighbours.at(-1)!.start <= middle) {
      behind.push(neighbours.pop()!);
    }
    behind = behind.filter((other) => other.end > middle);
    let thickness = thicknessAt(behind, middle, gap);
    // Seen from close by, the seam between two thick parts looks just like a thin one.
    const frontX = x + (middle * dx + gap * dy) / length;
    const frontY = y + (middle * dy - gap * dx) / length;
    if (mayOverlap && thickness < Infinity && tree.windingAt(frontX, frontY) > 0)
      thickness = Infinity;
    const last = stretches.at(-1);
    if (last && (last.thickness === Infinity) === (thickness === Infinity)) {
      last.length += to - from;
      last.thickness = Math.min(last.thickness, thickness);
    } else {
      const share = from / length;
      stretches.push({ x: x + share * dx, y: y + share * dy, length: to - from, thickness });
    }
    from = to;
  }
  return stretches;
}

/** The other edges, clipped to the strip that reaches `limit` to either side of this one. */
function neighboursOf(tree: EdgeTree, a: number, length: number, limit: number): Neighbour[] {
  const { edges, found } = tree;
  const x = edges[a];
  const y = edges[a + 1];
  const alongX = (edges[a + 2] - x) / length;
  const alongY = (edges[a + 3] - y) / length;
  const marginX = limit * Math.abs(alongY);
  const marginY = limit * Math.abs(alongX);
  const count = tree.search(
    Math.min(x, edges[a + 2]) - marginX,
    Math.min(y, edges[a + 3]) - marginY,
    Math.max(x, edges[a + 2]) + marginX,
    Math.max(y, edges[a + 3]) + marginY,
  );
  const neighbours: Neighbour[] = [];
  for (let i = 0; i < count; i++) {
    const b = found[i];
    const s = (edges[b] - x) * alongX + (edges[b + 1] - y) * alongY;
    const t = (edges[b + 1] - y) * alongX - (edges[b] - x) * alongY;
    const ds = (edges[b + 2] - edges[b]) * alongX + (edges[b + 3] - edges[b + 1]) * alongY;
    const dt = (edges[b + 3] - edges[b + 1]) * alongX - (edges[b + 2] - edges[b]) * alongY;
    if (b === a) continue;
    if (ds === 0) {
      // No ray meets an edge at right angles, but this one may be buried from there on.
      if (s > 0 && s < length) {
        neighbours.push({ start: s, end: s, depth: t, slope: 0, isExit: false, isParallel: false });
      }
      continue;
    }
    const slope = dt / ds;
    let start = Math.max(0, Math.min(s, s + ds));
    let end = Math.min(length, Math.max(s, s + ds));
    if (slope !== 0) {
      start = Math.max(start, s - t / slope - limit / Math.abs(slope));
      end = Math.min(end, s - t / slope + limit / Math.abs(slope));
    } else if (Math.abs(t) >= limit) continue;
    if (start >= end) continue;
    const isParallel = Math.abs(ds) >= PARALLEL_COSINE * Math.sqrt(ds * ds + dt * dt);
    const depth = t + slope * (start - s);
    neighbours.push({ start, end, depth, slope, isExit: ds < 0, isParallel });
  }
  return neighbours;
}

/** Follows the winding number along the normal through s. */
function thicknessAt(neighbours: Neighbour[], s: number, gap: number): number {
  // Putting exits off by `gap` closes the seams between parts that abut.
  const crossings = neighbours.map(({ start, depth, slope, isExit, isParallel }) => ({
    t: depth + slope * (s - start) + (isExit ? gap : 0),
    change: isExit ? -1 : 1,
    isParallel,
  }));
  const own = { t: 0, change: 1, isParallel: true };
  crossings.push(own);
  crossings.sort((p, q) => p.t - q.t);

  // Only differences are known, so the lowest winding number in reach is taken for open water.
  let winding = 0;
  let outside = 0;
  for (const { change } of crossings) outside = Math.min(outside, (winding += change));
  winding = 0;
  let entry = -Infinity;
  let isPastOwn = false;
  for (const crossing of crossings) {
    if (winding === outside) entry = crossing.t;
    winding += crossing.change;
    isPastOwn ||= crossing === own;
    if (isPastOwn && winding === outside) {
      const isBuried = entry < -gap;
      return crossing.isParallel && !isBuried ? Math.max(0, crossing.t - gap) : Infinity;
    }
  }
  return Infinity;
}
