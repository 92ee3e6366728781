// Projected successive over-relaxation on the density constraints. A sweep carries pressure along
// its whole length. Every sweep runs the same way: turning round halves the gain, or worse.
import { at, state, stride, stripAt, sumLanes } from './state';
import { Group, Row, Sample } from './records/particles';

const U = offsetof<Sample>('ux');
const GRADIENTS_01 = offsetof<Group>('gradients01');
const GRADIENTS_23 = offsetof<Group>('gradients23');

export function velocityPair(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first, U), 1, U);
}

/** ρ̇ from the water alone, as if every wall stood still. */
export function densityRate(row: Row, sample: Sample): f32 {
  const own = f32x4.mul(
    v128.load64_zero(changetype<usize>(row), offsetof<Row>('gx')),
    v128.load64_zero(changetype<usize>(sample), U),
  );
  let even = own;
  let odd = f32x4.splat(0);
  for (let g = row.firstGroup, end = row.endGroup; g < end; g += stride<Group>()) {
    const u01 = inline.always(velocityPair(load<usize>(g), load<usize>(g, 4)));
    const u23 = inline.always(velocityPair(load<usize>(g, 8), load<usize>(g, 12)));
    even = f32x4.sub(even, f32x4.mul(u01, v128.load(g, GRADIENTS_01)));
    odd = f32x4.sub(odd, f32x4.mul(u23, v128.load(g, GRADIENTS_23)));
  }
  return inline.always(sumLanes(f32x4.add(even, odd)));
}

/** Moves the row's impulse towards meeting its constraint, and returns the change. */
export function relaxImpulse(row: Row, rate: f32, step: f32): f32 {
  const old = row.impulse;
  const wanted = old + step * (row.bias - row.compliance * old) + step * rate;
  // Floats order like their bits wherever it matters here, and integers have cheaper limits.
  const bits = min(max(reinterpret<i32>(wanted), 0), reinterpret<i32>(state.maxImpulse));
  row.impulse = reinterpret<f32>(bits);
  return reinterpret<f32>(bits) - old;
}

export function pushNeighbours(row: Row, sample: Sample, change: f32): void {
  const scale = f32x4.splat(change);
  for (let g = row.firstGroup, end = row.endGroup; g < end; g += stride<Group>()) {
    const a = load<usize>(g);
    const b = load<usize>(g, 4);
    const c = load<usize>(g, 8);
    const d = load<usize>(g, 12);
    const u01 = inline.always(velocityPair(a, b));
    const u23 = inline.always(velocityPair(c, d));
    const pushed01 = f32x4.add(u01, f32x4.mul(scale, v128.load(g, GRADIENTS_01)));
    const pushed23 = f32x4.add(u23, f32x4.mul(scale, v128.load(g, GRADIENTS_23)));
    v128.store64_lane(a, pushed01, 0, U);
    v128.store64_lane(b, pushed01, 1, U);
    v128.store64_lane(c, pushed23, 0, U);
    v128.store64_lane(d, pushed23, 1, U);
  }
  const self = changetype<usize>(sample);
  const gradient = v128.load64_zero(changetype<usize>(row), offsetof<Row>('gx'));
  v128.store64_lane(self, f32x4.sub(v128.load64_zero(self, U), f32x4.mul(scale, gradient)), 0, U);
}

function sweep(first: i32, end: i32): void {
  const rows = state.rows;
  const samples = state.samples;
  for (let i = first; i < end; i++) {
    const row = at<Row>(rows, i);
    const step = row.step;
    if (step == 0) continue;
    const sample = at<Sample>(samples, i);
    const change = inline.always(relaxImpulse(row, inline.always(densityRate(row, sample)), step));
    if (change != 0) inline.always(pushNeighbours(row, sample, change));
  }
}

/** No two strips' interiors touch the same particle, and neither do their seams. */
export function sweepInterior(index: i32): void {
  sweep(stripAt(index).first, stripAt(index).seam);
}

export function sweepSeam(index: i32): void {
  sweep(stripAt(index).seam, stripAt(index).end);
}
