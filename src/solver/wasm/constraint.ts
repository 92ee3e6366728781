// From a particle's sums to its row of the pressure solve, four particles at a time. Calm water is
// treated so that it comes to rest, and moving water so that it loses little energy.
import { paddingWeight, selfWeight, Sums, sumsAt, weightScale } from './density';
import { SAMPLE_UNIT } from './stage';
import { particleAt, rowAt, sampleAt, state, stride } from './state';
import { Particle, Row, Sample } from './records/particles';

/** Calm water gets this much less of the shear relief. */
const CALM_RELIEF: f32 = 0.55;
const MAX_SKEW: f32 = 0.1;
/** In calm water the feedback and the closing rate grow by these multiples. */
const CALM_FEEDBACK: f32 = 2;
const CALM_CLOSING: f32 = 6;
/** Compression that no pressure explains is fed back this much harder, beyond the tolerated part. */
const STRAY_FEEDBACK: f32 = 3;
const TOLERATED: f32 = 0.015;
/** Above this density a particle is in a heap, which no impact has made. */
const HEAP_DENSITY: f32 = 1.5;

function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

function all(value: f32): v128 {
  return f32x4.splat(value);
}

function positive(x: v128): v128 {
  return i32x4.max_s(x, i32x4.splat(0));
}

/** One field of four records that lie `step` bytes apart. */
function gather(field: usize, step: usize): v128 {
  const two = v128.load32_lane(field + step, v128.load32_zero(field), 1);
  return v128.load32_lane(field + 3 * step, v128.load32_lane(field + 2 * step, two, 2), 3);
}

function scatter(field: usize, step: usize, values: v128): void {
  v128.store32_lane(field, values, 0);
  v128.store32_lane(field + step, values, 1);
  v128.store32_lane(field + 2 * step, values, 2);
  v128.store32_lane(field + 3 * step, values, 3);
}

/** The last four overlap the ones before, and a batch of fewer fills all lanes with one particle. */
export function finishBatch(first: i32, count: i32): void {
  const width = count < 4 ? 1 : 4;
  for (let k = 0; k < count; k += width) {
    const place = min(k, count - width);
    finishRows(first + place, place, width >> 2);
  }
}

/** Each row asks that ρ̇ + bias = compliance × impulse, with the impulse not negative. */
function finishRows(index: i32, place: i32, spread: usize): void {
  const sums = changetype<usize>(sumsAt(place));
  const sample = changetype<usize>(sampleAt(index));
  const particle = changetype<usize>(particleAt(index));
  const row = changetype<usize>(rowAt(index));
  const nextSums = spread * stride<Sums>();
  const nextSample = spread * stride<Sample>();
  const nextParticle = spread * stride<Particle>();
  const nextRow = spread * stride<Row>();
  const one = all(1);

  const waterGx = inline.always(gather(sums + offsetof<Sums>('gx'), nextSums));
  const waterGy = inline.always(gather(sums + offsetof<Sums>('gy'), nextSums));
  const lightness = inline.always(gather(sample + offsetof<Sample>('lightness'), nextSample));
  const impulse = inline.always(gather(sample + offsetof<Sample>('impulse'), nextSample));
  const calm = inline.always(gather(sample + offsetof<Sample>('calm'), nextSample));
  const wallGx = inline.always(gather(sums + offsetof<Sums>('wallGx'), nextSums));
  const wallGy = inline.always(gather(sums + offsetof<Sums>('wallGy'), nextSums));
  const gx = mul(add(waterGx, wallGx), lightness);
  const gy = mul(add(waterGy, wallGy), lightness);
  inline.always(scatter(row + offsetof<Row>('gx'), nextRow, gx));
  inline.always(scatter(row + offsetof<Row>('gy'), nextRow, gy));
  inline.always(scatter(row + offsetof<Row>('impulse'), nextRow, impulse));

  // The particle's own half of the warm start and of the shear relief.
  const shear = inline.always(gather(sample + offsetof<Sample>('shear'), nextSample));
  const shearA = i32x4.shl(i32x4.shr_u(shear, 16), 16);
  const shearB = i32x4.shl(shear, 16);
  const othersX = inline.always(gather(sums + offsetof<Sums>('pushX'), nextSums));
  const othersY = inline.always(gather(sums + offsetof<Sums>('pushY'), nextSums));
  const pushX = add(othersX, add(mul(shearA, waterGx), mul(shearB, waterGy)));
  const pushY = add(othersY, sub(mul(shearB, waterGx), mul(shearA, waterGy)));
  const vx = inline.always(gather(sample + offsetof<Sample>('vx'), nextSample));
  const vy = inline.always(gather(sample + offsetof<Sample>('vy'), nextSample));
  const ux = add(f32x4.div(vx, lightness), sub(mul(pushX, lightness), mul(impulse, gx)));
  const uy = add(f32x4.div(vy, lightness), sub(mul(pushY, lightness), mul(impulse, gy)));
  inline.always(scatter(sample + offsetof<Sample>('ux'), nextSample, ux));
  inline.always(scatter(sample + offsetof<Sample>('uy'), nextSample, uy));

  // The skew that the next substep's relief is made from.
  const lopsided = add(mul(waterGx, waterGx), mul(waterGy, waterGy));
  const inside = mul(positive(sub(one, mul(lopsided, all(state.reliefFade)))), all(SAMPLE_UNIT));
  const relief = sub(one, mul(calm, all(CALM_RELIEF)));
  const sumA = inline.always(gather(sums + offsetof<Sums>('skewA'), nextSums));
  const sumB = inline.always(gather(sums + offsetof<Sums>('skewB'), nextSums));
  const skewA = mul(inline.always(limitSkew(mul(mul(sumA, all(0.5)), inside))), relief);
  const skewB = mul(inline.always(limitSkew(mul(sumB, inside))), relief);
  inline.always(scatter(particle + offsetof<Particle>('skewA'), nextParticle, skewA));
  inline.always(scatter(particle + offsetof<Particle>('skewB'), nextParticle, skewB));

  const weights = inline.always(gather(sums + offsetof<Sums>('weights'), nextSums));
  const padding = inline.always(gather(sums + offsetof<Sums>('padding'), nextSums));
  const coverage = inline.always(gather(sums + offsetof<Sums>('coverage'), nextSums));
  const water = sub(mul(weights, all(weightScale)), mul(padding, all(paddingWeight)));
  const density = add(add(water, all(selfWeight)), coverage);
  inline.always(scatter(particle + offsetof<Particle>('density'), nextParticle, density));

  const gain = add(one, mul(calm, all(CALM_FEEDBACK)));
  const feedback = mul(gain, all(state.feedback));
  const invMass = mul(lightness, lightness);
  const compliance = mul(mul(invMass, gain), all(state.compliance));
  const closing = mul(add(one, mul(calm, all(CALM_CLOSING))), all(state.openFeedback));
  const field = particle + offsetof<Particle>('lastingPressure');
  const lasting = mul(inline.always(gather(field, nextParticle)), all(<f32>state.dt));
  const squeeze = mul(positive(sub(density, one)), feedback);
  const error = add(
    sub(squeeze, mul(positive(sub(one, density)), closing)),
    mul(compliance, lasting),
  );

  // Overlap that no pressure explains is undone firmly, up to a rate that makes no burst.
  const explained = mul(compliance, impulse);
  const stray = positive(sub(sub(error, explained), mul(feedback, all(TOLERATED))));
  const heap = positive(sub(density, all(HEAP_DENSITY)));
  const impact = mul(positive(sub(one, heap)), all(state.impactRate));
  const most = add(explained, add(mul(density, all(state.recoveryRate)), impact));
  const bias = f32x4.pmin(add(error, mul(stray, all(STRAY_FEEDBACK))), most);
  const wallRate = inline.always(gather(sums + offsetof<Sums>('wallRate'), nextSums));
  inline.always(scatter(row + offsetof<Row>('bias'), nextRow, sub(bias, wallRate)));
  inline.always(scatter(row + offsetof<Row>('compliance'), nextRow, compliance));

  // In a heap the gradients are near zero, and a full step would scatter it.
  const squares = inline.always(gather(sums + offsetof<Sums>('squares'), nextSums));
  const diagonal = add(add(squares, compliance), add(mul(gx, gx), mul(gy, gy)));
  const step = f32x4.div(all(state.relaxation), add(diagonal, mul(mul(heap, heap), invMass)));
  inline.always(scatter(row + offsetof<Row>('step'), nextRow, step));
}

function limitSkew(skew: v128): v128 {
  return f32x4.pmin(f32x4.pmax(skew, all(-MAX_SKEW)), all(MAX_SKEW));
}
