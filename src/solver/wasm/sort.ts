// Particles are sorted into columns one search radius wide, and by height within a column. Only occupied
// columns are listed, so there is no grid and no domain.
import { MAX_STRIPS, RADIX_BITS } from './constants';
import { zipHigh, zipLow } from './lanes';
import { at, increment, intAt, setIntAt, state, stride, stripAt } from './state';
import { Contact } from './records/contacts';
import { Group, Particle } from './records/particles';

export const HEIGHT_KEYS_PER_SPACING: f64 = 4;
const DIGIT_MASK: u32 = (1 << RADIX_BITS) - 1;
const PARTICLES_PER_STRIP = 1024;
/** Thinner strips would be mostly seam, and the sweeps converge best along unbroken runs. */
const MIN_STRIP_COLUMNS = 6;

export function columnKeyAt(x: f64): f64 {
  return Math.floor(x * (1 / state.searchRadius));
}

/** The first place from `low` to `high` in sorted `keys` that holds at least this key. */
export function firstAtLeast(keys: usize, low: i32, high: i32, key: f64): i32 {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (intAt(keys, middle) < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where a particle's velocity would take it in this time. */
export function placeAhead(particle: usize, time: v128): v128 {
  const velocity = f64x2.promote_low_f32x4(v128.load(particle, offsetof<Particle>('vx')));
  return f64x2.add(v128.load(particle), f64x2.mul(velocity, time));
}

/** Finds the sort keys of a strip's particles, on the thread that has them in its cache. */
export function keyStrip(index: i32): void {
  findKeys(stripAt(index).first, stripAt(index).end);
}

export function findKeys(first: i32, end: i32): void {
  const particles = state.particles;
  const columnKeys = state.columnKeys;
  const heightKeys = state.heightKeys;
  const lookAhead = f64x2.splat(state.lookAhead);
  const scale = f64x2(1 / state.searchRadius, HEIGHT_KEYS_PER_SPACING);
  // Adding this leaves a whole number's value in the low bits of the sum.
  const wholeBits = f64x2.splat(6755399441055744.0);
  for (let i = first; i < end; i++) {
    const position = placeAhead(changetype<usize>(at<Particle>(particles, i)), lookAhead);
    const keys = f64x2.add(f64x2.floor(f64x2.mul(position, scale)), wholeBits);
    setIntAt(columnKeys, i, i32x4.extract_lane(keys, 0));
    setIntAt(heightKeys, i, i32x4.extract_lane(keys, 2));
  }
}

/** Fills `order`, `columns` and `columnStarts` from the keys. It moves nothing, so a query may call it. */
export function sortParticles(): void {
  const order = state.order;
  let places = i32x4(0, 1, 2, 3);
  for (let i = 0, count = state.count; i < count; i += 4) {
    v128.store(order + ((<usize>i) << 2), places);
    places = i32x4.add(places, i32x4.splat(4));
  }
  sortBy(state.heightKeys);
  listColumns(sortBy(state.columnKeys));
}

/** The least key in lane 0, and the complement of the greatest in lane 1. */
function rangeOf(keys: usize, count: i32): v128 {
  let low = v128.load32_splat(keys);
  let high = low;
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    low = i32x4.min_s(low, v128.load(keys + ((<usize>i) << 2)));
    high = i32x4.max_s(high, v128.load(keys + ((<usize>i) << 2)));
  }
  for (; i < count; i++) {
    low = i32x4.min_s(low, i32x4.splat(intAt(keys, i)));
    high = i32x4.max_s(high, i32x4.splat(intAt(keys, i)));
  }
  const both = i32x4.min_s(zipLow(low, v128.not(high)), zipHigh(low, v128.not(high)));
  return i32x4.min_s(both, i32x4.shuffle(both, both, 2, 3, 2, 3));
}

/** A stable radix sort of `order`, with as many passes as the keys' range needs. Returns that range. */
function sortBy(keys: usize): u32 {
  const limits = rangeOf(keys, state.count);
  const low = i32x4.extract_lane(limits, 0);
  const high = ~i32x4.extract_lane(limits, 1);
  const counts = state.radixCounts;
  const range = <u32>(high - low);
  for (let shift: u32 = 0; shift < 32 && range >>> shift != 0; shift += RADIX_BITS) {
    const from = state.order;
    const to = state.spareOrder;
    const digits = <i32>min(range >>> shift, DIGIT_MASK) + 1;
    memory.fill(counts, 0, digits << 2);
    countDigits(keys, low, shift);
    for (let digit = 0, start = 0; digit < digits; digit++) {
      const size = intAt(counts, digit);
      setIntAt(counts, digit, start);
      start += size;
    }
    deal(keys, low, shift);
    state.order = to;
    state.spareOrder = from;
  }
  return range;
}

function counterOf(counts: usize, key: i32, low: i32, shift: u32): usize {
  return counts + ((((<u32>(key - low)) >>> shift) & DIGIT_MASK) << 2);
}

/** Keys come in runs, and each count would wait for the one before. So four quarters take turns. */
function countDigits(keys: usize, low: i32, shift: u32): void {
  const counts = state.radixCounts;
  const count = state.count;
  const quarter = <usize>(count & ~3);
  for (let key = keys; key < keys + quarter; key += 4) {
    increment(counterOf(counts, load<i32>(key), low, shift));
    increment(counterOf(counts, load<i32>(key + quarter), low, shift));
    increment(counterOf(counts, load<i32>(key + 2 * quarter), low, shift));
    increment(counterOf(counts, load<i32>(key + 3 * quarter), low, shift));
  }
  for (let i = count & ~3; i < count; i++) increment(counterOf(counts, intAt(keys, i), low, shift));
}

/** Leaves in each counter the end of its digit's run. */
function deal(keys: usize, low: i32, shift: u32): void {
  const counts = state.radixCounts;
  const to = state.spareOrder;
  const end = state.order + ((<usize>state.count) << 2);
  for (let from = state.order; from < end; from += 4) {
    const particle = load<i32>(from);
    const counter = counterOf(counts, intAt(keys, particle), low, shift);
    const place = load<i32>(counter);
    store<i32>(counter, place + 1);
    setIntAt(to, place, particle);
  }
}

/** If the sort took one pass, its counters say where each column ends. */
function listColumns(range: u32): void {
  const count = state.count;
  const keys = state.columnKeys;
  const order = state.order;
  let columnCount = 0;
  for (let i = 0; i < count;) {
    const key = intAt(keys, intAt(order, i));
    setIntAt(state.columns, columnCount, key);
    setIntAt(state.columnStarts, columnCount++, i);
    if (range > 0 && range <= DIGIT_MASK)
      i = intAt(state.radixCounts, key - intAt(state.columns, 0));
    else while (i < count && intAt(keys, intAt(order, i)) == key) i++;
  }
  setIntAt(state.columnStarts, columnCount, count);
  state.columnCount = columnCount;
}

/** The cut depends on the water alone, which is why results do not depend on the thread count. */
export function cutStrips(): void {
  const count = state.count;
  const starts = state.columnStarts;
  const columnCount = state.columnCount;
  const wanted = min(MAX_STRIPS, 1 << (31 - clz(max(1, count / PARTICLES_PER_STRIP))));
  let stripCount = 0;
  let column = 0;
  while (column < columnCount) {
    const strip = stripAt(stripCount++);
    const target = <i32>((<i64>count * stripCount) / wanted);
    strip.firstColumn = column;
    column += MIN_STRIP_COLUMNS;
    while (column < columnCount && intAt(starts, column) < target) column++;
    if (column + MIN_STRIP_COLUMNS > columnCount) column = columnCount;
    strip.endColumn = column;
    strip.first = intAt(starts, strip.firstColumn);
    strip.end = intAt(starts, column);
    strip.seamColumn = column == columnCount ? column : column - 2;
  }
  state.stripCount = stripCount;
  sharePools();
}

/** Gives each strip a share of the pools by its size. Called again when a pool has grown. */
export function sharePools(): void {
  for (let s = 0; s < state.stripCount; s++) {
    const strip = stripAt(s);
    strip.groups = state.groupPool + share(state.groupCapacity, strip.first) * stride<Group>();
    strip.groupsLimit = state.groupPool + share(state.groupCapacity, strip.end) * stride<Group>();
    const contacts = state.contactPool;
    strip.contacts = contacts + share(state.contactCapacity, strip.first) * stride<Contact>();
    strip.contactsLimit = contacts + share(state.contactCapacity, strip.end) * stride<Contact>();
  }
}

function share(capacity: i32, particles: i32): usize {
  return <usize>((<i64>capacity * particles) / state.count);
}
