import { BATCH_SIZE } from './constants';
import { particleAt } from './state';
import { placedEdgeAt } from './wall-search';

/** A batch ends at a gap this wide, so that its box does not take in the walls of the gap. */
const MAX_BATCH_HEIGHT = 32.0;

/** The end of the run of particles from `first` that share one search of the walls. */
export function batchEnd(first: i32, columnEnd: i32): i32 {
  let end = min(first + BATCH_SIZE, columnEnd);
  const top = particleAt(first).y + MAX_BATCH_HEIGHT;
  while (end > first + 1 && particleAt(end - 1).y > top) end = first + ((end - first) >> 1);
  return end;
}

// The box round the placed edges, now and at the substep's end. Most of a batch that has found
// edges is still well clear of them.
let edgesLow = f64x2.splat(0);
let edgesHigh = f64x2.splat(0);

export function boundEdges(edgeCount: i32, margin: f64): void {
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  for (let e = 0; e < edgeCount; e++) {
    const edge = placedEdgeAt(e);
    const a = f64x2(edge.x, edge.y);
    const b = f64x2.add(a, f64x2.mul(f64x2(edge.tx, edge.ty), f64x2.splat(edge.length)));
    const c = f64x2(edge.nextX, edge.nextY);
    const d = f64x2.add(
      c,
      f64x2.mul(f64x2(edge.nextTx, edge.nextTy), f64x2.splat(edge.nextLength)),
    );
    low = f64x2.pmin(low, f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d)));
    high = f64x2.pmax(high, f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)));
  }
  edgesLow = f64x2.sub(low, f64x2.splat(margin));
  edgesHigh = f64x2.add(high, f64x2.splat(margin));
}

/** Whether the box with these two corners meets that of `boundEdges`. */
export function meetsEdges(from: v128, to: v128): bool {
  const isBelow = f64x2.lt(f64x2.pmax(from, to), edgesLow);
  return !v128.any_true(v128.or(isBelow, f64x2.gt(f64x2.pmin(from, to), edgesHigh)));
}
