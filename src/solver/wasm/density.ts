import { NEIGHBOUR_LIST_BYTES } from './constants';
import { evaluateKernel, kernelSlopeOverR } from './kernel';
import { SAMPLE_UNIT } from './stage';
import { at, rowAt, sampleAt, scratch, state, stride } from './state';
import { Group, Sample } from './records/particles';

const IMPULSE = offsetof<Sample>('impulse');

/** What a particle's neighbours and walls add up to. The first eight are written as two vectors. */
@unmanaged
export class Sums {
  weights: f32;
  gx: f32;
  gy: f32;
  squares: f32;
  skewA: f32;
  skewB: f32;
  pushX: f32;
  pushY: f32;
  coverage: f32;
  wallGx: f32;
  wallGy: f32;
  wallRate: f32;
  /** How many lanes of its last group hold the particle itself. */
  padding: f32;
  list: usize;
  listEnd: usize;
}

export function sumsAt(place: i32): Sums {
  return at<Sums>(scratch.neighbours + NEIGHBOUR_LIST_BYTES, place);
}

/** λ, ∇λ, and ∇λ·v of the walls that do not give way, as last summed. */
export let wallCoverage: f32 = 0;
export let wallGx: f32 = 0;
export let wallGy: f32 = 0;
export let wallRate: f32 = 0;

export function setWallTerms(coverage: f32, gx: f32, gy: f32, rate: f32): void {
  wallCoverage = coverage;
  wallGx = gx;
  wallGy = gy;
  wallRate = rate;
}

// Constants of this substep, held as vectors so that the loop need not make them.
export let selfWeight: f32 = 0;
export let paddingWeight: f32 = 0;
let inverseSupport = f32x4.splat(0);
export let weightScale: f32 = 0;
let slopeScale = f32x4.splat(0);
let damping = f32x4.splat(0);

export function prepareSums(): void {
  const h = state.support;
  const peak = (state.volume * 7) / (Math.PI * h * h);
  selfWeight = f32x4.extract_lane(evaluateKernel(f32x4.splat(0)), 0);
  paddingWeight = f32x4.extract_lane(
    evaluateKernel(f32x4.splat(0), state.pieceCount + state.hasCore),
    0,
  );
  inverseSupport = f32x4.splat(<f32>(SAMPLE_UNIT / h));
  weightScale = state.plain ? <f32>peak : 1;
  slopeScale = f32x4.splat(<f32>((-20 * peak * SAMPLE_UNIT) / (h * h)));
  damping = f32x4.splat(state.damping * SAMPLE_UNIT);
}

/**
 * One visit to each neighbour gives the density, the gradients of the pressure solve, the numerical
 * damping, the warm start and the shear relief S:
 *
 *     vᵢ += Σ (damping × vᵢⱼ·xᵢⱼ − qᵢ − qⱼ + Sᵢ + Sⱼ) V∇W − qᵢ ∇λ
 *
 * The terms in qᵢ and Sᵢ are left to constraint.ts. The damping acts along the line between two
 * particles, so it keeps angular momentum. Returns the end of the groups that it wrote at `out`.
 */
export function sumBatch(first: i32, count: i32, out: usize): usize {
  if (state.plain) {
    for (let k = 0; k < count; k++)
      out = inline.always(sumNeighbours(first + k, sumsAt(k), out, true));
  } else {
    for (let k = 0; k < count; k++) out = sumNeighbours(first + k, sumsAt(k), out, false);
  }
  return out;
}

function sumNeighbours(i: i32, sums: Sums, out: usize, plain: bool): usize {
  const listEnd = sums.listEnd;
  let list = sums.list;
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
  const calming = f32x4.splat(sample.calm * state.calmDamping * SAMPLE_UNIT);
  let weights = zero;
  let sumGx = zero;
  let sumGy = zero;
  let squares = zero;
  let skewA = zero;
  let skewB = zero;
  let pushX = zero;
  let pushY = zero;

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
      const distance = f32x4.mul(r, f32x4.splat(SAMPLE_UNIT));
      weights = f32x4.add(weights, evaluateKernel(distance, state.pieceCount + state.hasCore));
      slope = f32x4.mul(kernelSlopeOverR, f32x4.splat(SAMPLE_UNIT));
    }
    let gx = f32x4.mul(slope, dx);
    let gy = f32x4.mul(slope, dy);
    sumGx = f32x4.add(sumGx, gx);
    sumGy = f32x4.add(sumGy, gy);

    skewA = f32x4.add(skewA, f32x4.sub(f32x4.mul(gy, dy), f32x4.mul(gx, dx)));
    skewB = f32x4.sub(skewB, f32x4.mul(gx, dy));

    const restA = v128.load(a, IMPULSE);
    const restB = v128.load(b, IMPULSE);
    const restC = v128.load(c, IMPULSE);
    const restD = v128.load(d, IMPULSE);
    const restAB = f32x4.shuffle(restA, restB, 0, 4, 1, 5);
    const restCD = f32x4.shuffle(restC, restD, 0, 4, 1, 5);
    const shearAB = f32x4.shuffle(restA, restB, 2, 6, 3, 7);
    const shearCD = f32x4.shuffle(restC, restD, 2, 6, 3, 7);
    const shear = f64x2.shuffle(shearAB, shearCD, 0, 2);
    const shearA = i32x4.shl(i32x4.shr_u(shear, 16), 16);
    const shearB = i32x4.shl(shear, 16);
    const pairDamping = f32x4.add(
      damping,
      f32x4.mul(calming, f64x2.shuffle(shearAB, shearCD, 1, 3)),
    );
    const light = f64x2.shuffle(restAB, restCD, 1, 3);
    if (!plain) {
      const meanInvMass = f32x4.add(f32x4.mul(light, light), f32x4.splat(invMass));
      closing = f32x4.div(f32x4.add(closing, closing), meanInvMass);
    }
    const push = f32x4.sub(f32x4.mul(closing, pairDamping), f64x2.shuffle(restAB, restCD, 0, 2));
    pushX = f32x4.add(
      pushX,
      f32x4.add(f32x4.mul(f32x4.add(push, shearA), gx), f32x4.mul(shearB, gy)),
    );
    pushY = f32x4.add(
      pushY,
      f32x4.add(f32x4.mul(f32x4.sub(push, shearA), gy), f32x4.mul(shearB, gx)),
    );

    if (!plain) {
      gx = f32x4.mul(gx, light);
      gy = f32x4.mul(gy, light);
    }
    squares = f32x4.add(squares, f32x4.add(f32x4.mul(gx, gx), f32x4.mul(gy, gy)));
    v128.store(out, f32x4.shuffle(gx, gy, 0, 4, 1, 5), offsetof<Group>('gradients01'));
    v128.store(out, f32x4.shuffle(gx, gy, 2, 6, 3, 7), offsetof<Group>('gradients23'));
  }
  row.endGroup = out;
  v128.store(changetype<usize>(sums), inline.always(sumEach(weights, sumGx, sumGy, squares)));
  v128.store(changetype<usize>(sums), inline.always(sumEach(skewA, skewB, pushX, pushY)), 16);
  return out;
}

/** The sums of four vectors' lanes, as one vector. */
function sumEach(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = f32x4.add(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7));
  const cd = f32x4.add(f32x4.shuffle(c, d, 0, 4, 1, 5), f32x4.shuffle(c, d, 2, 6, 3, 7));
  return f32x4.add(f64x2.shuffle(ab, cd, 0, 2), f64x2.shuffle(ab, cd, 1, 3));
}
