import type { WebGLRenderer } from 'three';
import { describe } from '../plugin/checks.ts';
import type { FluidWorld } from '../plugin/fluid-world.ts';

export function checkFluid(fluid: FluidWorld): FluidWorld {
  if (typeof fluid?.spacing !== 'number') {
    throw new TypeError(
      `fluid must be a FluidWorld (await FluidWorld.create), got ${describe(fluid)}`,
    );
  }
  return fluid;
}

/** The shaders are GLSL, which WebGPURenderer would only answer with a line in the console. */
export function checkRenderer(name: string, renderer: WebGLRenderer): void {
  if (!('isWebGLRenderer' in renderer)) {
    throw new TypeError(
      `${name} needs three.js's WebGLRenderer, got ${(renderer as object).constructor.name}`,
    );
  }
}
