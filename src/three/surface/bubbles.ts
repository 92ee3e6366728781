import { ShaderMaterial } from 'three';
import { FLAT } from '../flat.ts';
import { particleChunk } from '../particle-geometry.ts';
import type { Uniforms } from './pass.ts';

const vertexShader = /* glsl */ `
${particleChunk}
attribute vec2 bubble;
uniform sampler2D surface;
uniform vec4 region;
uniform float spacing;
uniform float foam;
varying vec2 offset;
varying float strength;

void main() {
  // Each particle has its own threshold, size and place, so that no lattice shows.
  vec4 chance = fract(bubble.y * vec4(1.0, 61.0, 397.0, 1213.0));
  vec2 centre = particlePosition() + spacing * (chance.zw - 0.5);
  float level = texture2D(surface, (centre - region.xy) / region.zw).x;
  strength = smoothstep(0.0, 0.3, foam * bubble.x - 0.9 * chance.x - 0.03);
  strength *= smoothstep(0.5, 0.65, level);
  float radius = strength > 0.0 ? spacing * (0.12 + 0.26 * chance.y * chance.y) : 0.0;
  offset = position.xy;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(centre + radius * offset, 0.0, 1.0);
}
`;

const fragmentShader = /* glsl */ `
varying vec2 offset;
varying float strength;

void main() {
  float r = length(offset);
  float coverage = clamp((1.0 - r) / min(fwidth(offset.x), 0.7), 0.0, 1.0);
  gl_FragColor = vec4(1.0, 1.0, 1.0, strength * coverage * (0.3 + 0.5 * r * r));
}
`;

/** Specks of air that ride on the particles, which lets the eye follow the flow under the surface. */
export function createBubbleMaterial(uniforms: Uniforms): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms,
    ...FLAT,
  });
}
