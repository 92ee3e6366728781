// What an example in the manual may use without declaring it.
import type { World } from '@dimforge/rapier2d';
import type { FluidWorld as Fluid } from 'rapier2d-fluid';
import type { Scene, WebGLRenderer } from 'three';

export * from '@dimforge/rapier2d';
export as namespace RAPIER;

declare global {
  const FluidWorld: typeof Fluid;
  const world: World;
  const fluid: Fluid;
  const scene: Scene;
  const renderer: WebGLRenderer;
}
