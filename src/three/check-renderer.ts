import type { WebGLRenderer } from 'three';

/** The shaders are GLSL, which WebGPURenderer would only answer with a line in the console. */
export function checkRenderer(name: string, renderer: WebGLRenderer): void {
  if (!('isWebGLRenderer' in renderer)) {
    throw new TypeError(
      `${name} needs three.js's WebGLRenderer, got ${(renderer as object).constructor.name}`,
    );
  }
}
