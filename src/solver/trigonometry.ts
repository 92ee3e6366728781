// Math.sin and Math.cos differ between engines in the last bit. These give the same bits everywhere.

// π/2 in three parts. The first two have 33 bits, so their multiples up to 2²⁰ are exact.
const QUARTER_TURN_HIGH = 1.5707963267341256;
const QUARTER_TURN_MIDDLE = 6.077100506303966e-11;
const QUARTER_TURN_LOW = 2.0222662487959506e-21;

/** 1 − x²/(n(n−1)) (1 − …), from the Taylor term of order `top` down. For |x| ≤ π/4. */
function alternatingSeries(x: number, top: number): number {
  let sum = 1;
  for (let n = top; n > 1; n -= 2) sum = 1 - (x * x * sum) / (n * (n - 1));
  return sum;
}

/** sin(angle + shift × π/2), for an angle that is not negative. */
function shiftedSine(angle: number, shift: number): number {
  const turns = Math.floor(angle / (Math.PI / 2) + 0.5);
  const rest =
    angle - turns * QUARTER_TURN_HIGH - turns * QUARTER_TURN_MIDDLE - turns * QUARTER_TURN_LOW;
  // Beyond about 1e15 an angle has no digits left for the rest; the result must still be a sine.
  const x = Math.max(-1, Math.min(1, rest));
  const quadrant = ((turns % 4) + shift) % 4;
  const value = quadrant % 2 === 0 ? x * alternatingSeries(x, 17) : alternatingSeries(x, 16);
  return quadrant < 2 ? value : -value;
}

/** Within 1e-15 for angles up to a million radians. */
export function sine(angle: number): number {
  return angle < 0 ? -shiftedSine(-angle, 0) : shiftedSine(angle, 0);
}

/** Within 1e-15 for angles up to a million radians. */
export function cosine(angle: number): number {
  return shiftedSine(Math.abs(angle), 1);
}
