// The closed form: the paper's right-angled stub between a particle and one edge.
import { at, state } from './state';
import { KernelPiece } from './records/roots';

/** ∫W over all that lies behind the chord, as seen from the particle. */
export let shadowMass: f64 = 0;
/** ∫W along the chord. */
export let lineMass: f64 = 0;

/**
 * For the chord at distance d > 0 from t0 to t1, with W = Σ cₖ rᵏ and r² = d² + t²:
 *
 *     Iₖ = ∫ rᵏ dt = (t rᵏ + k d² Iₖ₋₂) / (k + 1),   I₀ = t,   I₋₁ = asinh(t / d)
 *     lineMass = Σ cₖ Iₖ
 *     shadowMass = Δatan(t / d) ∫W r dr − d Σ cₖ Iₖ / (k + 2)
 *
 * Piece −1 is the guard: see kernel-table.ts.
 */
export function integrateStub(d: f64, from: f64, to: f64, firstPiece: i32 = 0): void {
  const dd = d * d;
  let shadow: f64 = 0;
  let line: f64 = 0;
  for (let p = firstPiece; p < state.pieceCount; p++) {
    const piece = at<KernelPiece>(state.pieces, p);
    if (d >= piece.radius) continue;
    const half = sqrt(piece.radius * piece.radius - dd);
    const t0 = from > -half ? from : -half;
    const t1 = to < half ? to : half;
    if (t0 >= t1) continue;
    const r0 = sqrt(dd + t0 * t0);
    const r1 = sqrt(dd + t1 * t1);
    // For t < 0, t + r is written d² / (r − t), which does not cancel.
    const above = t1 >= 0 ? t1 + r1 : dd / (r1 - t1);
    const below = t0 >= 0 ? t0 + r0 : dd / (r0 - t0);
    let twoBack = Math.log(above / below);
    let oneBack = t1 - t0;
    let end0 = t0;
    let end1 = t1;
    let sum = load<f64>(piece.powers) * oneBack;
    let stub = 0.5 * sum;
    for (let k = 1; k <= piece.degree; k++) {
      end0 *= r0;
      end1 *= r1;
      const integral = (end1 - end0 + k * dd * twoBack) * (1.0 / <f64>(k + 1));
      const term = load<f64>(piece.powers + ((<usize>k) << 3)) * integral;
      sum += term;
      stub += term * (1.0 / <f64>(k + 2));
      twoBack = oneBack;
      oneBack = integral;
    }
    line += sum;
    shadow += Math.atan2(d * (t1 - t0), dd + t0 * t1) * piece.radialMass - d * stub;
  }
  shadowMass = shadow;
  lineMass = line;
}
