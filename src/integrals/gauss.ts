/** A quadrature rule on [0, 1]. */
export interface GaussRule {
  nodes: Float64Array;
  weights: Float64Array;
}

const rules: GaussRule[] = [];

/** The Gauss–Legendre rule with n points, exact up to degree 2n − 1. */
export function gaussRule(n: number): GaussRule {
  if (rules[n]) return rules[n];
  const rule = { nodes: new Float64Array(n), weights: new Float64Array(n) };
  for (let i = 0; i < n; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    for (let newtonStep = 0; newtonStep < 6; newtonStep++) {
      const { value, slope } = legendre(n, x);
      x -= value / slope;
    }
    rule.nodes[i] = (1 + x) / 2;
    rule.weights[i] = 1 / ((1 - x) * (1 + x) * legendre(n, x).slope ** 2);
  }
  return (rules[n] = rule);
}

function legendre(n: number, x: number): { value: number; slope: number } {
  let previous = 1;
  let value = x;
  for (let k = 2; k <= n; k++) {
    const next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
    previous = value;
    value = next;
  }
  return { value, slope: (n * (previous - x * value)) / ((1 - x) * (1 + x)) };
}

/** A place in the complex plane near which an integrand behaves like (x − place)^power. */
export interface Singularity {
  real: number;
  imaginary: number;
  power: number;
}

const TOLERANCE = 1e-17;
/** A panel is halved until its Bernstein ellipse is this large: error falls as ρ^(−2n). */
const LEAST_ELLIPSE = 3;

/**
 * Calls `visit` for the panels of a composite Gauss rule on [from, to] that is exact to rounding,
 * for an integrand that is a polynomial of this degree apart from the singularities.
 */
export function forEachPanel(
  from: number,
  to: number,
  degree: number,
  singularities: Singularity[],
  visit: (start: number, width: number, rule: GaussRule) => void,
  share = 1,
): void {
  const width = to - from;
  let ellipse = Infinity;
  for (const { real, imaginary, power } of singularities) {
    // A panel this small holds nothing of the singular part that rounding would not hide.
    if (!(share ** Math.max(power + 1, 1) > TOLERANCE)) continue;
    const height = imaginary * imaginary;
    const axis =
      (Math.sqrt((real - from) ** 2 + height) + Math.sqrt((real - to) ** 2 + height)) / width;
    ellipse = Math.min(ellipse, axis + Math.sqrt(Math.max(0, axis * axis - 1)));
  }
  const middle = from + width / 2;
  if (ellipse < LEAST_ELLIPSE && from < middle && middle < to) {
    forEachPanel(from, middle, degree, singularities, visit, share / 2);
    forEachPanel(middle, to, degree, singularities, visit, share / 2);
    return;
  }
  const forSingularities = Math.log(TOLERANCE) / (-2 * Math.log(Math.max(ellipse, LEAST_ELLIPSE)));
  visit(from, width, gaussRule(Math.ceil(Math.max((degree + 1) / 2, forSingularities + 1 + degree / 3))));
}
