import { checkFinite, describe } from './checks.ts';

/** One term of a kernel: Σ coefficients[n] qⁿ where q < radius, and zero beyond. */
export interface KernelPiece {
  /** As a fraction of the support, in (0, 1]. */
  readonly radius: number;
  /** Lowest power first. */
  readonly coefficients: readonly number[];
}

/**
 * A kernel as plain data, normalised so that ∫W = 1 over the plane:
 * W(r) is the sum of the pieces at q = r / support, divided by support².
 */
export interface Kernel {
  readonly pieces: readonly KernelPiece[];
}

export const kernelNames = Object.freeze([
  'wendlandC2',
  'wendlandC4',
  'wendlandC6',
  'cubicSpline',
  'quarticSpline',
  'quinticSpline',
  'poly6',
  'spiky',
] as const);

export type KernelName = (typeof kernelNames)[number];

const MAX_KERNEL_PIECES = 8;
export const MAX_KERNEL_DEGREE = 16;

// This file uses only + − × ÷, so a kernel has the same bits in every engine.

/** (n − m q)₊^power times the polynomial `factor`. */
function truncatedPower(n: number, m: number, power: number, factor: number[]): KernelPiece {
  let coefficients = factor;
  for (let i = 0; i < power; i++) {
    coefficients = [...coefficients, 0].map((c, k, all) => n * c - m * (all[k - 1] ?? 0));
  }
  return { radius: n / m, coefficients };
}

/** The named kernels before normalisation, each scaled so that its coefficients are whole. */
const shapes: Record<KernelName, KernelPiece[]> = {
  wendlandC2: [truncatedPower(1, 1, 4, [1, 4])],
  wendlandC4: [truncatedPower(1, 1, 6, [3, 18, 35])],
  wendlandC6: [truncatedPower(1, 1, 8, [1, 8, 25, 32])],
  cubicSpline: [truncatedPower(1, 1, 3, [2]), truncatedPower(1, 2, 3, [-1])],
  quarticSpline: [
    truncatedPower(1, 1, 4, [625]),
    truncatedPower(3, 5, 4, [-5]),
    truncatedPower(1, 5, 4, [10]),
  ],
  quinticSpline: [
    truncatedPower(1, 1, 5, [243]),
    truncatedPower(2, 3, 5, [-6]),
    truncatedPower(1, 3, 5, [15]),
  ],
  poly6: [{ radius: 1, coefficients: [1, 0, -3, 0, 3, 0, -1] }],
  spiky: [truncatedPower(1, 1, 3, [1])],
};

const named = new Map<string, Kernel>();
/** Each kernel made here, which is frozen and needs no second check, and what it was made from. */
const sources = new WeakMap<Kernel, readonly KernelPiece[]>();

/**
 * Makes a kernel from k(q), the sum over pieces with q < radius of Σ coefficients[n] qⁿ, and
 * normalises it. It takes 1 to 8 pieces, each of degree at most 16 with a radius in (0, 1].
 */
export function polynomialKernel(pieces: readonly KernelPiece[]): Kernel {
  checkPieces(pieces, 'pieces');
  return normalise(pieces, 'pieces');
}

/** The data of a named kernel, or a checked and frozen copy of a kernel, say from JSON. */
export function resolveKernel(kernel: KernelName | Kernel): Kernel {
  if (typeof kernel === 'string') return namedKernel(kernel);
  if (sources.has(kernel)) return kernel;
  if (typeof kernel !== 'object' || kernel === null || Array.isArray(kernel)) {
    throw new TypeError(
      `kernel must be a name or the result of polynomialKernel, got ${describe(kernel)}`,
    );
  }
  checkPieces(kernel.pieces, 'kernel.pieces');
  return normalise(kernel.pieces, 'kernel.pieces');
}

/** The pieces before normalisation rounded their coefficients, which costs up to 1e-13 in W. */
export function unroundedPieces(kernel: Kernel): readonly KernelPiece[] {
  return sources.get(kernel) ?? kernel.pieces;
}

/** W × support² at q = r / support ≥ 0. */
export function kernelValue(kernel: KernelName | Kernel, q: number): number {
  checkDistance(q);
  let total = 0;
  for (const { radius, coefficients } of resolveKernel(kernel).pieces) {
    if (q < radius) total += coefficients.reduceRight((sum, c) => sum * q + c, 0);
  }
  return total;
}

/** dW/dr × support³ at q = r / support ≥ 0. */
export function kernelSlope(kernel: KernelName | Kernel, q: number): number {
  checkDistance(q);
  let total = 0;
  for (const { radius, coefficients } of resolveKernel(kernel).pieces) {
    if (q < radius)
      total += coefficients.reduceRight((sum, c, n) => (n ? sum * q + n * c : sum), 0);
  }
  return total;
}

function namedKernel(name: KernelName): Kernel {
  let kernel = named.get(name);
  if (kernel) return kernel;
  if (!kernelNames.includes(name)) {
    throw new RangeError(`kernel must be one of ${kernelNames.join(', ')}, got ${describe(name)}`);
  }
  kernel = normalise(shapes[name], name);
  named.set(name, kernel);
  return kernel;
}

function normalise(pieces: readonly KernelPiece[], name: string): Kernel {
  const { mass, noise } = massOf(pieces);
  if (!(mass > 1000 * noise)) {
    throw new RangeError(
      `${name} cannot be normalised: the integral over the plane must be finite and clearly above zero, got ${mass}`,
    );
  }
  // A kernel that is normalised already keeps its bits.
  const divisor = Math.abs(mass - 1) <= noise ? 1 : mass;
  const scaled = pieces.map(({ radius, coefficients }) =>
    Object.freeze({
      radius,
      // Adding zero turns −0, which JSON cannot hold, into 0.
      coefficients: Object.freeze(coefficients.map((c) => c / divisor + 0)),
    }),
  );
  if (!scaled.every((piece) => piece.coefficients.every(Number.isFinite))) {
    throw new RangeError(`${name} cannot be normalised: its integral is too small, got ${mass}`);
  }
  const kernel = Object.freeze({ pieces: Object.freeze(scaled) });
  sources.set(
    kernel,
    pieces.map(({ radius, coefficients }) => ({ radius, coefficients: [...coefficients] })),
  );
  return kernel;
}

/** ∫k over the plane = 2π Σ cₙ radiusⁿ⁺² / (n + 2), and a bound on its rounding error. */
function massOf(pieces: readonly KernelPiece[]): { mass: number; noise: number } {
  // Every n + 2 divides this, so whole coefficients are summed without rounding.
  const denominator = 12252240;
  let sum = 0;
  let size = 0;
  for (const { radius, coefficients } of pieces) {
    let power = radius * radius;
    coefficients.forEach((c, n) => {
      const term = c * power * (denominator / (n + 2));
      sum += term;
      size += Math.abs(term);
      power *= radius;
    });
  }
  const scale = (2 * Math.PI) / denominator;
  return { mass: sum * scale, noise: 32 * Number.EPSILON * size * scale };
}

function checkPieces(pieces: readonly KernelPiece[], name: string): void {
  checkList(pieces, name, MAX_KERNEL_PIECES);
  for (const [i, piece] of pieces.entries()) {
    checkFinite(piece?.radius, `${name}[${i}].radius`);
    if (piece.radius <= 0 || piece.radius > 1) {
      throw new RangeError(`${name}[${i}].radius must be in (0, 1], got ${piece.radius}`);
    }
    checkList(piece.coefficients, `${name}[${i}].coefficients`, MAX_KERNEL_DEGREE + 1);
    for (const [n, c] of piece.coefficients.entries()) {
      checkFinite(c, `${name}[${i}].coefficients[${n}]`);
    }
  }
}

function checkList(list: unknown, name: string, most: number): void {
  if (!Array.isArray(list)) throw new TypeError(`${name} must be an array, got ${describe(list)}`);
  if (list.length < 1 || list.length > most) {
    throw new RangeError(`${name} must have 1 to ${most} entries, got ${list.length}`);
  }
}

function checkDistance(q: number): void {
  if (typeof q !== 'number') throw new TypeError(`q must be a number, got ${describe(q)}`);
  if (!(q >= 0)) throw new RangeError(`q must be at least 0, got ${q}`);
}
