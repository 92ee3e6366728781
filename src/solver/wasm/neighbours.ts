import { MAX_NEIGHBOURS } from './constants';
import { Sums, sumsAt } from './density';
import { HEIGHT_KEYS_PER_SPACING } from './sort';
import { COARSE_PER_SPACING } from './stage';
import { intAt, sampleAt, scratch, setIntAt, state, stride } from './state';
import { Sample } from './records/particles';

/** In height keys: well inside the distance at which coarse coordinates wrap. */
const FAR_ABOVE = 1024;

/** For each 4-bit mask, the offsets of the samples whose bits are set, packed to the front. */
export function fillLaneTable(): void {
  for (let mask = 0; mask < 16; mask++) {
    for (let lane = 0, place = 0; lane < 4; lane++) {
      if (!(mask & (1 << lane))) continue;
      setIntAt(state.laneTable, mask * 4 + place++, lane * <i32>stride<Sample>());
    }
  }
}

// The first particle of the left, own and right column that is not too low, and each column's end.
let leftCursor = 0;
let leftEnd = 0;
let ownCursor = 0;
let ownEnd = 0;
let rightCursor = 0;
let rightEnd = 0;

export function beginColumn(column: i32): void {
  const starts = state.columnStarts;
  const key = intAt(state.columns, column);
  const hasLeft = column > 0 && intAt(state.columns, column - 1) == key - 1;
  const hasRight = column + 1 < state.columnCount && intAt(state.columns, column + 1) == key + 1;
  ownCursor = intAt(starts, column);
  ownEnd = intAt(starts, column + 1);
  leftEnd = ownCursor;
  leftCursor = hasLeft ? intAt(starts, column - 1) : leftEnd;
  rightCursor = ownEnd;
  rightEnd = hasRight ? intAt(starts, column + 2) : rightCursor;
}

/**
 * Lists the addresses of the neighbours' samples in `scratch.neighbours`, one particle after
 * another, and starts each one's `Sums`. Batches come in order of height.
 */
export function findNeighbours(first: i32, end: i32): void {
  const heights = state.heights;
  const reach = <i32>Math.ceil(state.searchRadius * HEIGHT_KEYS_PER_SPACING);
  const radius = state.searchRadius * COARSE_PER_SPACING;
  const radiusSquared = i32x4.splat(<i32>(radius * radius));
  let left = leftCursor;
  let own = ownCursor;
  let right = rightCursor;
  let out = scratch.neighbours;
  for (let i = first; i < end; i++) {
    const height = intAt(heights, i);
    const centre = i32x4.splat(intAt(state.coarse, i));
    const top = height + reach;
    const sums = sumsAt(i - first);
    sums.list = out;
    v128.store(changetype<usize>(sums), f32x4.splat(0), offsetof<Sums>('coverage'));
    const limit = out + MAX_NEIGHBOURS * 4;
    left = inline.always(skipBelow(heights, left, leftEnd, height - reach));
    own = inline.always(skipBelow(heights, own, ownEnd, height - reach));
    right = inline.always(skipBelow(heights, right, rightEnd, height - reach));
    out = inline.always(scan(left, leftEnd, top, -1, centre, radiusSquared, out, limit));
    out = inline.always(scan(own, ownEnd, top, i, centre, radiusSquared, out, limit));
    out = inline.always(scan(right, rightEnd, top, -1, centre, radiusSquared, out, limit));
    out = inline.always(closeList(sums, i, out));
  }
  leftCursor = left;
  ownCursor = own;
  rightCursor = right;
}

/** Pads a list to whole groups with the particle itself, whose gradient is zero. */
export function closeList(sums: Sums, i: i32, end: usize): usize {
  const spare = (sums.list - end) & 15;
  v128.store(end, i32x4.splat(changetype<i32>(sampleAt(i))));
  sums.listEnd = end;
  sums.padding = <f32>(<i32>(spare >> 2));
  return end + spare;
}

/** Four heights at a time, because the usual advance of 0 to 3 would defeat branch prediction. */
function skipBelow(heights: usize, cursor: i32, end: i32, bottom: i32): i32 {
  let advance = 0;
  do {
    const low = i32x4.lt_s(v128.load(heights + ((<usize>cursor) << 2)), i32x4.splat(bottom));
    advance = ctz(~i32x4.bitmask(low));
    cursor += advance;
  } while (advance == 4 && cursor < end);
  return min(cursor, end);
}

/** Tests sixteen candidates at a time, which is nearly always all of them. */
function scan(
  cursor: i32,
  end: i32,
  top: i32,
  self: i32,
  centre: v128,
  radiusSquared: v128,
  out: usize,
  limit: usize,
): usize {
  const heights = state.heights;
  const table = state.laneTable;
  while (cursor < end && out < limit) {
    let valid = min(16, end - cursor);
    const highest = intAt(heights, cursor + valid - 1);
    if (highest - top > FAR_ABOVE) {
      while (valid > 0 && intAt(heights, cursor + valid - 1) > top) valid--;
    }
    const coarse = state.coarse + ((<usize>cursor) << 2);
    const near = i8x16.narrow_i16x8_s(
      i16x8.narrow_i32x4_s(
        inline.always(within(v128.load(coarse), centre, radiusSquared)),
        inline.always(within(v128.load(coarse, 16), centre, radiusSquared)),
      ),
      i16x8.narrow_i32x4_s(
        inline.always(within(v128.load(coarse, 32), centre, radiusSquared)),
        inline.always(within(v128.load(coarse, 48), centre, radiusSquared)),
      ),
    );
    let mask = i8x16.bitmask(near) & ((1 << valid) - 1);
    if (self >= 0) mask &= ~(1 << min<u32>(self - cursor, 16));

    const four = i32x4.splat(4 * <i32>stride<Sample>());
    let base = i32x4.splat(<i32>(state.samples + <usize>cursor * stride<Sample>()));
    out = inline.always(append(table, mask & 15, base, out));
    base = i32x4.add(base, four);
    out = inline.always(append(table, (mask >> 4) & 15, base, out));
    base = i32x4.add(base, four);
    out = inline.always(append(table, (mask >> 8) & 15, base, out));
    base = i32x4.add(base, four);
    out = inline.always(append(table, mask >> 12, base, out));
    if (highest > top) break;
    cursor += 16;
  }
  return out;
}

function within(candidates: v128, centre: v128, radiusSquared: v128): v128 {
  const offset = i16x8.sub(candidates, centre);
  return i32x4.lt_s(i32x4.dot_i16x8_s(offset, offset), radiusSquared);
}

function append(table: usize, mask: i32, base: v128, out: usize): usize {
  v128.store(out, i32x4.add(base, v128.load(table + ((<usize>mask) << 4))));
  return out + ((<usize>popcnt(mask)) << 2);
}
