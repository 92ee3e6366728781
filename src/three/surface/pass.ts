import {
  BufferAttribute,
  BufferGeometry,
  HalfFloatType,
  Mesh,
  NoBlending,
  OrthographicCamera,
  ShaderMaterial,
  WebGLRenderTarget,
} from 'three';
import type { IUniform, WebGLRenderer } from 'three';

export type Uniforms = Record<string, IUniform>;

const vertexShader = /* glsl */ `
varying vec2 at;

void main() {
  at = 0.5 + 0.5 * position.xy;
  gl_Position = vec4(position.xy, 0.0, 1.0);
}
`;

const unusedCamera = new OrthographicCamera();

export function createFieldTarget(count = 1): WebGLRenderTarget {
  return new WebGLRenderTarget(1, 1, { type: HalfFloatType, depthBuffer: false, count });
}

/** Runs a fragment shader on every texel of a target. `at` is the texel's place, from 0 to 1. */
export class Pass {
  private readonly triangle: Mesh<BufferGeometry, ShaderMaterial>;

  constructor(fragmentShader: string, uniforms: Uniforms) {
    const corners = new BufferAttribute(new Float32Array([-1, -1, 0, 3, -1, 0, -1, 3, 0]), 3);
    this.triangle = new Mesh(
      new BufferGeometry().setAttribute('position', corners),
      new ShaderMaterial({ vertexShader, fragmentShader, uniforms, blending: NoBlending }),
    );
    this.triangle.frustumCulled = false;
  }

  run(renderer: WebGLRenderer, target: WebGLRenderTarget): void {
    renderer.setRenderTarget(target);
    renderer.render(this.triangle, unusedCamera);
  }

  dispose(): void {
    this.triangle.geometry.dispose();
    this.triangle.material.dispose();
  }
}
