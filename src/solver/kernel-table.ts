import { kernelSlope, kernelValue, resolveKernel, type Kernel } from '../integrals/kernels.ts';
import type { Engine } from './engine.ts';
import { KernelPieceRecord } from './generated/records.ts';
import { Block } from './heap.ts';

/** The kernel in the forms that the passes read, scaled to a support given in spacings. */
export class KernelTable {
  /** Whether the density pass has a loop of its own for this kernel. */
  isWendlandC2 = false;
  private readonly block: Block;

  constructor(private readonly engine: Engine) {
    this.block = new Block(engine.heap);
  }

  set(kernel: Kernel, support: number): void {
    const { heap, state } = this.engine;
    const { volume, restDiagonal } = latticeSums(kernel, support);
    const terms = Math.max(...kernel.pieces.map((piece) => piece.coefficients.length));
    const pieceBytes = KernelPieceRecord.bytes + 16 * terms;
    state.pieces = this.block.reserve(kernel.pieces.length * pieceBytes);
    state.pieceCount = kernel.pieces.length;
    state.support = support;
    state.volume = volume;
    state.restDiagonal = restDiagonal;
    this.isWendlandC2 = JSON.stringify(kernel) === JSON.stringify(resolveKernel('wendlandC2'));

    const tables = state.pieces + kernel.pieces.length * KernelPieceRecord.bytes;
    kernel.pieces.forEach((piece, index) => {
      const radius = piece.radius * support;
      let scale = 1 / support;
      const powers = piece.coefficients.map((c) => c * (scale /= support));
      const record = new KernelPieceRecord(heap).at(state.pieces, index);
      record.radius = radius;
      record.degree = powers.length - 1;
      record.radialMass =
        powers.reduceRight((sum, c, n) => sum * radius + c / (n + 2), 0) * radius * radius;
      record.powers = tables + 16 * terms * index;
      record.shifted = record.powers + 8 * terms;
      heap.f64.set(powers, record.powers / 8);
      const shifted = inPowersOfDepth(powers, radius).map((c) => c * volume);
      heap.f32.set(shifted, record.shifted / 4);
    });
  }
}

/** The same polynomial in t = radius − r, by Horner's rule. */
function inPowersOfDepth(powers: number[], radius: number): number[] {
  return powers.reduceRight<number[]>(
    (sum, c) => [...sum, 0].map((s, n, all) => radius * s - (n > 0 ? all[n - 1] : -c)),
    [],
  );
}

/** The volume that gives a square lattice of unit spacing a density of 1, and its Σ |V∇W|². */
export function latticeSums(
  kernel: Kernel,
  support: number,
): { volume: number; restDiagonal: number } {
  const reach = Math.ceil(support);
  let weights = 0;
  let squares = 0;
  for (let i = -reach; i <= reach; i++) {
    for (let j = -reach; j <= reach; j++) {
      const q = Math.sqrt(i * i + j * j) / support;
      const slope = q > 0 ? kernelSlope(kernel, q) / (support * support * support) : 0;
      weights += kernelValue(kernel, q) / (support * support);
      squares += slope * slope;
    }
  }
  return { volume: 1 / weights, restDiagonal: squares / (weights * weights) };
}
