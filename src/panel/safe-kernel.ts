import { kernelSlope, kernelValue, polynomialKernel, resolveKernel } from '../integrals/index.ts';
import type { Kernel, KernelName } from '../integrals/index.ts';

/** In spacings. */
const SUPPORT = { min: 2, max: 3.5 };
/** The kernel's root-mean-square radius, in spacings. Narrower misses its neighbours; wider clumps. */
const REACH = { min: 0.78, max: 1.15 };

/** The supports, in spacings, at which a kernel gives calm water. */
export function safeSupports(kernel: KernelName | Kernel): { min: number; max: number } {
  let moment = 0;
  for (const { radius, coefficients } of resolveKernel(kernel).pieces) {
    coefficients.forEach((c, n) => (moment += (2 * Math.PI * c * radius ** (n + 4)) / (n + 4)));
  }
  const tenths = (spacings: number): number => (10 * spacings) / Math.sqrt(moment);
  return {
    min: Math.max(SUPPORT.min, Math.ceil(tenths(REACH.min)) / 10),
    max: Math.min(SUPPORT.max, Math.floor(tenths(REACH.max)) / 10),
  };
}

/**
 * Reads "1, -3, 3, -1", or pieces as "1: 1, -3, 3, -1; 0.5: -0.5, 3, -6, 4". It refuses a kernel
 * that would not hold particles apart.
 */
export function parseKernel(text: string): Kernel {
  const pieces = text.split(';').map((piece) => {
    const [radius, list] = piece.includes(':') ? piece.split(/:(.*)/s) : ['1', piece];
    return {
      radius: parseNumber(radius),
      coefficients: list
        .trim()
        .split(/[\s,]+/)
        .map(parseNumber),
    };
  });
  const kernel = polynomialKernel(pieces);
  const rounding = 1e-6 * Math.abs(kernelValue(kernel, 0));
  for (let q = 0; q < 1; q += 1 / 128) {
    if (kernelSlope(kernel, q) > rounding) {
      throw new RangeError(
        `coefficients must give a falling curve, but it rises at q = ${q.toFixed(2)}`,
      );
    }
  }
  for (const { radius } of kernel.pieces) {
    if (
      Math.abs(kernelValue(kernel, radius - 1e-9) - kernelValue(kernel, radius)) >
      100 * rounding
    ) {
      throw new RangeError(
        `coefficients must give a curve that ends at zero, but it jumps at q = ${radius}`,
      );
    }
  }
  const { min, max } = safeSupports(kernel);
  if (min > max)
    throw new RangeError(`coefficients give too narrow or too flat a curve, got "${text}"`);
  return kernel;
}

/** The text that `parseKernel` reads back as this kernel. */
export function kernelText(kernel: KernelName | Kernel): string {
  const { pieces } = resolveKernel(kernel);
  const scale = Math.abs(pieces[0].coefficients[0]) || 1;
  return pieces
    .map(({ radius, coefficients }) => {
      const list = coefficients.map((c) => +(c / scale).toPrecision(12)).join(', ');
      return pieces.length > 1 || radius < 1 ? `${+radius.toPrecision(12)}: ${list}` : list;
    })
    .join('; ');
}

function parseNumber(word: string): number {
  if (word.trim() === '' || !Number.isFinite(Number(word))) {
    throw new RangeError(`coefficients must be numbers, got "${word}"`);
  }
  return Number(word);
}
