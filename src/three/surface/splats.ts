import { CustomBlending, DoubleSide, GLSL3, OneFactor, ShaderMaterial } from 'three';
import { particleChunk } from '../particle-geometry.ts';
import type { Uniforms } from './pass.ts';

// Splats are drawn to two textures. `shape` holds the share of a texel that is water, the share
// that is wall, water times foam, and the share that is a floating body. `paint` holds a weight
// times colour, and that weight, which does not thin out when a splat is stretched.
const outputs = /* glsl */ `
layout(location = 0) out vec4 shape;
layout(location = 1) out vec4 paint;
`;

const common = { glslVersion: GLSL3, side: DoubleSide, depthTest: false } as const;

const vertexShader = /* glsl */ `
${particleChunk}
attribute vec2 bubble;
uniform float spacing;
uniform float grain;
uniform vec4 region;
varying vec2 offset;
varying vec3 tint;
varying vec2 peaks;
varying float air;

void main() {
  // A drop is drawn out along its path, as the eye sees it, so a falling stream stays whole.
  vec2 path = current - previous;
  float travel = length(path);
  vec2 along = travel > 1e-4 * grain ? path / travel : vec2(1.0, 0.0);
  float stretch = 1.0 + min(0.55 * travel / grain, 2.0);
  float radius = 1.3 * grain;
  vec2 radii = radius * vec2(stretch, 1.0 - 0.1 * (stretch - 1.0));

  offset = position.xy;
  // Liquids mix as their absorptions do: the logarithm, scaled to run from −1 to 0.
  tint = log(max(particleColor(), 0.004)) / 5.5;
  air = bubble.x;
  // (1 − r²)³ sums to π / 4 over the unit disc, so each splat holds one particle's area.
  peaks = 1.2732 * spacing * spacing / vec2(radii.x * radii.y, radius * radius);
  vec2 corner = particlePosition() - region.xy + mat2(along, -along.y, along.x) * (radii * offset);
  gl_Position = vec4(2.0 * corner / region.zw - 1.0, 0.0, 1.0);
}
`;

const fragmentShader = /* glsl */ `
${outputs}
varying vec2 offset;
varying vec3 tint;
varying vec2 peaks;
varying float air;

void main() {
  float inside = max(0.0, 1.0 - dot(offset, offset));
  vec2 water = peaks * inside * inside * inside;
  shape = vec4(water.x, 0.0, water.x * air, 0.0);
  paint = water.y * vec4(tint, 1.0);
}
`;

export function createSplatMaterial(uniforms: Uniforms): ShaderMaterial {
  const additive = { blending: CustomBlending, blendSrc: OneFactor, blendDst: OneFactor } as const;
  return new ShaderMaterial({ ...common, ...additive, vertexShader, fragmentShader, uniforms });
}

export function createWallMaterial(floating: boolean): ShaderMaterial {
  return new ShaderMaterial({
    ...common,
    fragmentShader: `${outputs} void main() { shape = vec4(0, 1, 0, ${Number(floating)}); paint = vec4(0); }`,
  });
}
