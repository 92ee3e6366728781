/** Coefficients of 1, ξ, η, ξ², ξη, η², ξ³ and so on. */
export type Polynomial = number[];

/** A polynomial of degree 1. */
export type Affine = [constant: number, xi: number, eta: number];

export function monomialCount(degree: number): number {
  return ((degree + 1) * (degree + 2)) / 2;
}

export function zeros(length: number): number[] {
  const list: number[] = [];
  // −0 is not a small integer, so the array holds doubles from the start.
  for (let i = 0; i < length; i++) list.push(-0);
  return list;
}

export function timesAffine(polynomial: Polynomial, affine: Affine): Polynomial {
  let degree = 0;
  while (monomialCount(degree) < polynomial.length) degree++;
  const product = zeros(monomialCount(degree + 1));
  for (let p = 0, i = 0; p <= degree; p++) {
    for (let j = 0; j <= p; j++, i++) {
      product[i] += polynomial[i] * affine[0];
      product[i + p + 1] += polynomial[i] * affine[1];
      product[i + p + 2] += polynomial[i] * affine[2];
    }
  }
  return product;
}
