export {
  kernelNames,
  kernelSlope,
  kernelValue,
  polynomialKernel,
  resolveKernel,
} from './kernels.ts';
export type { Kernel, KernelName, KernelPiece } from './kernels.ts';
export type { Vector } from './vector.ts';
