// Where the walls are convex solids, the surface of their union is the same for every particle: the
// parts of the edges that lie in no other wall. So it is worked out once for a search.
import { COINCIDENT } from './chords';
import { greater, lesser } from './doubles';
import { PlacedEdge } from './records/walls';
import { placedCount, placedEdgeAt, searchRadius, searchX, searchY } from './wall-search';
import { blocks } from './walls';

/** Finds the edge's open stretches. Returns false if there are more than the two that it can hold. */
export function expose(edge: PlacedEdge, groups: u32): bool {
  if (edge.exposedTo != groups) findOpenStretches(edge, groups);
  return !edge.isRagged;
}

function findOpenStretches(edge: PlacedEdge, groups: u32): void {
  const foot = (searchX - edge.x) * edge.tx + (searchY - edge.y) * edge.ty;
  edge.exposedTo = groups;
  edge.isRagged = 0;
  edge.openFrom = greater(foot - searchRadius, 0);
  edge.openTo = lesser(foot + searchRadius, edge.length);
  edge.coverFrom = edge.coverTo = edge.openTo;
  for (let first = 0; first < placedCount && edge.openFrom < edge.openTo;) {
    const wall = placedEdgeAt(first).wall;
    const end = first + placedEdgeAt(first).siblings;
    if (wall != edge.wall && wall.isConvex && blocks(wall, groups)) cutByWall(edge, first, end);
    first = end;
  }
}

/** Within the searched box, a convex wall is what lies behind all of its placed edges. */
function cutByWall(edge: PlacedEdge, first: i32, end: i32): void {
  let from = edge.openFrom;
  let to = edge.openTo;
  for (let e = first; e < end; e++) {
    const side = placedEdgeAt(e);
    // The edge's point at s is this far in front of the side: height + s × slope.
    let height = (edge.x - side.x) * side.ty - (edge.y - side.y) * side.tx;
    const slope = edge.tx * side.ty - edge.ty * side.tx;
    if (abs(slope) < COINCIDENT) {
      // A seam is inside both walls. Of two faces that are one, the earlier is the surface.
      const isSeam = edge.tx * side.tx + edge.ty * side.ty < 0;
      const isLater = changetype<usize>(edge) > changetype<usize>(side);
      height += isSeam || isLater ? -COINCIDENT : COINCIDENT;
    }
    const atFrom = height + from * slope;
    const atTo = height + to * slope;
    if (lesser(atFrom, atTo) >= 0) return;
    if (atFrom > 0) from = -height / slope;
    else if (atTo > 0) to = -height / slope;
  }
  cover(edge, from, to);
}

function cover(edge: PlacedEdge, from: f64, to: f64): void {
  if (edge.coverFrom < edge.coverTo && from <= edge.coverTo && to >= edge.coverFrom) {
    from = lesser(from, edge.coverFrom);
    to = greater(to, edge.coverTo);
    edge.coverFrom = edge.coverTo = edge.openTo;
  }
  const isWhole = edge.coverFrom == edge.coverTo;
  if (from <= edge.openFrom) edge.openFrom = to;
  else if (to >= edge.openTo) {
    edge.openTo = from;
    if (isWhole) edge.coverFrom = edge.coverTo = from;
  } else if (isWhole) {
    edge.coverFrom = from;
    edge.coverTo = to;
  } else edge.isRagged = 1;
}
