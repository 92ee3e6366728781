import { PINCHED_BIT } from './constants';
import { at, intAt, materialOf, setIntAt, state, stripAt } from './state';
import { Particle, Sample } from './records/particles';

/** Sample coordinates have 20 bits after the point, and wrap every 4,096 spacings. */
export const SAMPLE_UNIT: f32 = 1.0 / 1048576.0;
/** Coarse coordinates have 6 bits after the point, and wrap every 1,024 spacings. */
export const COARSE_PER_SPACING: f64 = 64;

/** After this the particles are the sorted ones; `stageStrip` fills them in. */
export function swapParticles(): void {
  const unsorted = state.particles;
  state.particles = state.spareParticles;
  state.spareParticles = unsorted;
}

/** Moves a strip's particles into sorted order, and writes their samples with gravity applied. */
export function stageStrip(index: i32): void {
  const strip = stripAt(index);
  const from = state.spareParticles;
  const to = state.particles;
  const order = state.order;
  const samples = state.samples;
  const heights = state.heights;
  const heightKeys = state.heightKeys;
  const coarse = state.coarse;
  const dt = <f32>state.dt;
  const fall = f32x4(<f32>(state.gravityX * state.dt), <f32>(state.gravityY * state.dt), 0, 0);
  // Adding 1.5 × 2³² leaves the fixed-point value in the low 32 bits of the sum.
  const fixedPoint = f64x2.splat(6442450944.0);
  for (let i = strip.first, end = strip.end; i < end; i++) {
    const source = intAt(order, i);
    const old = changetype<usize>(at<Particle>(from, source));
    const position = v128.load(old);
    const motion = v128.load(old, 16);
    const particle = at<Particle>(to, i);
    v128.store(changetype<usize>(particle), position);
    v128.store(changetype<usize>(particle), motion, 16);
    particle.tag &= ~PINCHED_BIT;
    particle.lastingPressure = changetype<Particle>(old).lastingPressure;

    const fixed = f64x2.add(position, fixedPoint);
    const velocity = f32x4.add(v128.load64_zero(old, 16), fall);
    const sample = at<Sample>(samples, i);
    v128.store(changetype<usize>(sample), i32x4.shuffle(fixed, velocity, 0, 2, 4, 5));
    sample.impulse = f32x4.extract_lane(motion, 2) * dt;
    const skew = v128.load64_zero(old, offsetof<Particle>('skewA'));
    const shear = f32x4.mul(skew, f32x4.splat(state.shearRelief * sample.impulse));
    sample.shear = i32x4.extract_lane(i16x8.shuffle(shear, shear, 3, 1, 0, 0, 0, 0, 0, 0), 0);
    const material = materialOf(particle);
    const stir = (particle.vx * particle.vx + particle.vy * particle.vy) * state.stirScale;
    sample.lightness = material.lightness;
    sample.calm = <f32>material.isThin / (stir * stir + 1);

    setIntAt(heights, i, intAt(heightKeys, source));
    const x = (i32x4.extract_lane(fixed, 0) >> 14) & 0xffff;
    const y = i32x4.extract_lane(fixed, 2) >> 14;
    setIntAt(coarse, i, x | (y << 16));
  }
}
