import { evaluateKernel, kernelSlopeOverR } from './kernel';
import { SAMPLE_UNIT } from './stage';
import { particleAt, rowAt, sampleAt, state, stride, sumLanes } from './state';
import { Group, Sample } from './structs';

const IMPULSE = offsetof<Sample>('impulse');

/** λ, ∇λ, and ∇λ·v of the walls that do not give way, for the particle about to be summed. */
export let wallCoverage: f32 = 0;
let wallGx: f32 = 0;
let wallGy: f32 = 0;
let wallRate: f32 = 0;

export function setWallTerms(coverage: f32, gx: f32, gy: f32, rate: f32): void {
  wallCoverage = coverage;
  wallGx = gx;
  wallGy = gy;
  wallRate = rate;
}

// Constants of this substep, held as vectors so that the loop need not make them.
let selfWeight: f32 = 0;
let inverseSupport = f32x4.splat(0);
let valueScale: f32 = 0;
let slopeScale = f32x4.splat(0);
let damping = f32x4.splat(0);

export function prepareSums(): void {
  const h = state.support;
  const peak = (state.volume * 7) / (Math.PI * h * h);
  selfWeight = f32x4.extract_lane(evaluateKernel(f32x4.splat(0)), 0);
  inverseSupport = f32x4.splat(<f32>(SAMPLE_UNIT / h));
  valueScale = <f32>peak;
  slopeScale = f32x4.splat(<f32>((-20 * peak * SAMPLE_UNIT) / (h * h)));
  damping = f32x4.splat(state.damping * SAMPLE_UNIT);
}

/**
 * One visit to each neighbour gives the density, the row of the pressure solve, the numerical
 * damping and the warm start:
 *
 *     vᵢ += Σ (damping × vᵢⱼ·xᵢⱼ − qᵢ − qⱼ) V∇W − qᵢ ∇λ
 *
 * The damping acts along the line between two particles, so it keeps angular momentum.
 * `plain` is a constant at each call. Returns the relative density.
 */
export function sumNeighbours(i: i32, list: usize, listEnd: usize, out: usize, plain: bool): f32 {
  const sample = sampleAt(i);
  const self = changetype<usize>(sample);
  const row = rowAt(i);
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const x = v128.load32_splat(self);
  const y = v128.load32_splat(self, 4);
  const vx = v128.load32_splat(self, 8);
  const vy = v128.load32_splat(self, 12);
  const lightness = sample.lightness;
  const invMass = lightness * lightness;
  let weights = zero;
  let sumGx = zero;
  let sumGy = zero;
  let squares = zero;
  let pushX = zero;
  let pushY = zero;

  // The list is padded with the particle itself, whose gradient is zero. The next particle's list
  // starts there, so what is overwritten is put back.
  const overwritten = v128.load(listEnd);
  v128.store(listEnd, i32x4.splat(<i32>self));
  row.firstGroup = out;
  for (; list < listEnd; list += 16, out += stride<Group>()) {
    const a = load<usize>(list);
    const b = load<usize>(list, 4);
    const c = load<usize>(list, 8);
    const d = load<usize>(list, 12);
    store<usize>(out, a);
    store<usize>(out, b, 4);
    store<usize>(out, c, 8);
    store<usize>(out, d, 12);
    const sampleA = v128.load(a);
    const sampleB = v128.load(b);
    const sampleC = v128.load(c);
    const sampleD = v128.load(d);
    const placesAB = f32x4.shuffle(sampleA, sampleB, 0, 4, 1, 5);
    const placesCD = f32x4.shuffle(sampleC, sampleD, 0, 4, 1, 5);
    const speedsAB = f32x4.shuffle(sampleA, sampleB, 2, 6, 3, 7);
    const speedsCD = f32x4.shuffle(sampleC, sampleD, 2, 6, 3, 7);
    const dx = f32x4.convert_i32x4_s(i32x4.sub(x, f64x2.shuffle(placesAB, placesCD, 0, 2)));
    const dy = f32x4.convert_i32x4_s(i32x4.sub(y, f64x2.shuffle(placesAB, placesCD, 1, 3)));
    let closing = f32x4.add(
      f32x4.mul(f32x4.sub(vx, f64x2.shuffle(speedsAB, speedsCD, 0, 2)), dx),
      f32x4.mul(f32x4.sub(vy, f64x2.shuffle(speedsAB, speedsCD, 1, 3)), dy),
    );
    const r = f32x4.sqrt(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)));

    let slope: v128;
    if (plain) {
      // Wendland C2: W ∝ t⁴ (1 + 4q) and W′ / r ∝ t³, with t = 1 − q.
      const q = f32x4.mul(r, inverseSupport);
      const t = i32x4.max_s(f32x4.sub(one, q), zero);
      const cube = f32x4.mul(f32x4.mul(t, t), t);
      const twice = f32x4.add(q, q);
      const rise = f32x4.add(f32x4.add(twice, twice), one);
      weights = f32x4.add(weights, f32x4.mul(cube, f32x4.mul(t, rise)));
      slope = f32x4.mul(cube, slopeScale);
    } else {
      weights = f32x4.add(weights, evaluateKernel(f32x4.mul(r, f32x4.splat(SAMPLE_UNIT))));
      slope = f32x4.mul(kernelSlopeOverR, f32x4.splat(SAMPLE_UNIT));
    }
    let gx = f32x4.mul(slope, dx);
    let gy = f32x4.mul(slope, dy);
    sumGx = f32x4.add(sumGx, gx);
    sumGy = f32x4.add(sumGy, gy);

    const restAB = f32x4.shuffle(v128.load(a, IMPULSE), v128.load(b, IMPULSE), 0, 4, 1, 5);
    const restCD = f32x4.shuffle(v128.load(c, IMPULSE), v128.load(d, IMPULSE), 0, 4, 1, 5);
    const light = f64x2.shuffle(restAB, restCD, 1, 3);
    if (!plain) {
      const meanInvMass = f32x4.add(f32x4.mul(light, light), f32x4.splat(invMass));
      closing = f32x4.div(f32x4.add(closing, closing), meanInvMass);
    }
    const push = f32x4.sub(f32x4.mul(closing, damping), f64x2.shuffle(restAB, restCD, 0, 2));
    pushX = f32x4.add(pushX, f32x4.mul(push, gx));
    pushY = f32x4.add(pushY, f32x4.mul(push, gy));

    if (!plain) {
      gx = f32x4.mul(gx, light);
      gy = f32x4.mul(gy, light);
    }
    squares = f32x4.add(squares, f32x4.add(f32x4.mul(gx, gx), f32x4.mul(gy, gy)));
    v128.store(out, f32x4.shuffle(gx, gy, 0, 4, 1, 5), offsetof<Group>('gradients01'));
    v128.store(out, f32x4.shuffle(gx, gy, 2, 6, 3, 7), offsetof<Group>('gradients23'));
  }
  v128.store(listEnd, overwritten);
  row.endGroup = out;

  const padding = <f32>((<i32>(list - listEnd)) >> 2);
  const neighbourWeight = plain ? sumLanes(weights) * valueScale : sumLanes(weights);
  const density = neighbourWeight + (1 - padding) * selfWeight + wallCoverage;
  const gx = (sumLanes(sumGx) + wallGx) * lightness;
  const gy = (sumLanes(sumGy) + wallGy) * lightness;
  const impulse = sample.impulse;
  const heaviness: f32 = plain ? 1 : 1 / lightness;
  sample.ux = sample.vx * heaviness + sumLanes(pushX) * lightness - impulse * gx;
  sample.uy = sample.vy * heaviness + sumLanes(pushY) * lightness - impulse * gy;

  const compliance = state.compliance * invMass;
  // Overlap that no pressure caused, such as a heap of new particles, is undone gently.
  const explained = compliance * impulse + state.recoveryRate * density;
  const lasting = particleAt(i).lastingPressure * <f32>state.dt;
  const error = (density - 1) * state.feedback + compliance * lasting;
  row.gx = gx;
  row.gy = gy;
  row.bias =
    f32x4.extract_lane(f32x4.pmin(f32x4.splat(error), f32x4.splat(explained)), 0) - wallRate;
  row.step = state.relaxation / (sumLanes(squares) + gx * gx + gy * gy + compliance);
  row.impulse = impulse;
  row.compliance = compliance;
  return density;
}
