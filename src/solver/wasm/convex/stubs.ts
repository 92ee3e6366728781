// The closed form of stub.ts, for four particles at a time and in single precision.
import { add, all, mul, sub } from '../lanes';
import { Sighting } from '../records/convex';
import { KernelPiece } from '../records/roots';
import { at, state } from '../state';

/** Beyond this, the powers of r cancel to fewer digits than the density sums have. */
const MAX_DEGREE = 6;

// As in log-angle.ts, but doubled, and good to 4 × 10⁻⁸.
const LOG_SERIES = memory.data<f32>([2, 0.66667061, 0.399515929, 0.30456895]);
const ANGLE_SERIES = memory.data<f32>([
  1.99999996, -0.666655709, 0.399481428, -0.276967418, 0.159517928,
]);
/** tan(π / 8), π / 4, π / 2, ln 2, −0 and the least distance. Loading a vector is quicker than building one. */
const CONSTANTS = memory.data<f32>([0.414213562, 0.785398163, 1.57079633, 0.693147181, -0.0, 1e-6]);

export function fitsSinglePrecision(): bool {
  for (let p = 0; p < state.pieceCount; p++) {
    if (at<KernelPiece>(state.pieces, p).degree > MAX_DEGREE) return false;
  }
  return true;
}

function entry(table: usize, index: usize): v128 {
  return v128.load32_splat(table + 4 * index);
}

/** Adds the piece's masses to the listed sightings, in the lanes that are nearer than √`limit`. */
export function integratePiece(piece: KernelPiece, list: usize, end: usize, limit: v128): void {
  for (; list < end; list += 4) {
    const sighting = load<Sighting>(list);
    inline.always(integrate(piece, sighting, limit));
  }
}

function integrate(piece: KernelPiece, sighting: Sighting, limit: v128): void {
  const radius = all(<f32>piece.radius);
  const from = sighting.from;
  const to = sighting.to;
  const d = f32x4.pmax(f32x4.abs(sighting.across), entry(CONSTANTS, 5));
  const dd = mul(d, d);
  const half = f32x4.sqrt(sub(mul(radius, radius), dd));
  const t0 = f32x4.pmax(from, f32x4.neg(half));
  const t1 = f32x4.pmin(to, half);
  const r0 = f32x4.pmin(f32x4.sqrt(add(dd, mul(from, from))), radius);
  const r1 = f32x4.pmin(f32x4.sqrt(add(dd, mul(to, to))), radius);
  // t + r cancels for t < 0, but is never under d² / 2r.
  const least = mul(dd, all(<f32>(0.5 / piece.radius)));
  const above = f32x4.pmax(add(t1, r1), least);
  const below = f32x4.pmax(add(t0, r0), least);

  // These hold (k + 1) Iₖ, apart from I₋₁.
  let twoBack = inline.always(logOfRatio(above, below));
  let oneBack = sub(t1, t0);
  const angle = inline.always(angleOf(add(dd, mul(t0, t1)), mul(d, oneBack), mul(r0, r1)));
  let end0 = t0;
  let end1 = t1;
  let factors = piece.factors;
  let line = mul(oneBack, entry(factors, 1));
  let stub = mul(oneBack, entry(factors, 2));
  for (let k = piece.degree; k > 0; k--) {
    factors += 12;
    end0 = mul(end0, r0);
    end1 = mul(end1, r1);
    const integral = add(sub(end1, end0), mul(mul(entry(factors, 0), dd), twoBack));
    line = add(line, mul(integral, entry(factors, 1)));
    stub = add(stub, mul(integral, entry(factors, 2)));
    twoBack = oneBack;
    oneBack = integral;
  }
  const shadow = sub(mul(angle, all(<f32>piece.radialMass)), mul(d, stub));
  const sign = v128.and(sighting.across, entry(CONSTANTS, 4));
  const within = f32x4.lt(sighting.nearest, limit);
  sighting.line = add(sighting.line, v128.and(line, within));
  sighting.shadow = add(sighting.shadow, v128.and(v128.xor(shadow, sign), within));
}

function logOfRatio(above: v128, below: v128): v128 {
  const halfOctaves = i32x4.shr_s(i32x4.sub(above, below), 22);
  const octaves = i32x4.sub(halfOctaves, i32x4.shr_s(halfOctaves, 1));
  const scaled = i32x4.add(below, i32x4.shl(octaves, 23));
  const s = f32x4.div(sub(above, scaled), add(above, scaled));
  const s2 = mul(s, s);
  const series = add(twoTerms(LOG_SERIES, s2), mul(twoTerms(LOG_SERIES + 8, s2), mul(s2, s2)));
  return add(mul(f32x4.convert_i32x4_s(octaves), entry(CONSTANTS, 3)), mul(s, series));
}

function angleOf(x: v128, y: v128, length: v128): v128 {
  const sign = v128.and(x, entry(CONSTANTS, 4));
  const rise = v128.xor(x, sign);
  const run = add(length, y);
  const tangent = entry(CONSTANTS, 0);
  const s = f32x4.div(sub(rise, mul(tangent, run)), add(run, mul(tangent, rise)));
  const s2 = mul(s, s);
  const s4 = mul(s2, s2);
  const high = add(twoTerms(ANGLE_SERIES + 8, s2), mul(entry(ANGLE_SERIES, 4), s4));
  const series = add(twoTerms(ANGLE_SERIES, s2), mul(high, s4));
  return sub(entry(CONSTANTS, 2), v128.xor(add(entry(CONSTANTS, 1), mul(s, series)), sign));
}

function twoTerms(series: usize, s2: v128): v128 {
  return add(entry(series, 0), mul(entry(series, 1), s2));
}
