export type { Kernel, KernelName } from './integrals/kernels.ts';
export type { ColliderOptions } from './plugin/coupling/collider-wall.ts';
export { FluidWorld, type FluidStats } from './plugin/fluid-world.ts';
export type { FluidMaterial, MaterialOptions } from './plugin/material.ts';
export type { FluidOptions } from './plugin/options.ts';
export type { ParticleOptions, Region } from './plugin/pouring.ts';
