import type { FluidWorld } from '../plugin/fluid-world.ts';

export type Quantity = 'speed' | 'pressure' | 'density';

/** Maps 0 to 1 onto deep blue, cyan, yellow and red, in linear light. */
export const colorScaleChunk = /* glsl */ `
vec3 colorScale(float t) {
  vec3 color = mix(vec3(0.01, 0.07, 0.48), vec3(0.02, 0.58, 0.80), clamp(t * 3.0, 0.0, 1.0));
  color = mix(color, vec3(0.98, 0.85, 0.25), clamp(t * 3.0 - 1.0, 0.0, 1.0));
  return mix(color, vec3(0.90, 0.08, 0.04), clamp(t * 3.0 - 2.0, 0.0, 1.0));
}
`;

export function readQuantity(fluid: FluidWorld, quantity: Quantity, out: Float32Array): void {
  if (quantity !== 'speed') {
    out.set(quantity === 'pressure' ? fluid.pressures : fluid.densities);
    return;
  }
  const { count, velocities } = fluid;
  for (let i = 0; i < count; i++) {
    out[i] = Math.sqrt(velocities[2 * i] ** 2 + velocities[2 * i + 1] ** 2);
  }
}

/**
 * A range that holds nearly all of the values. It follows their spread and not their extremes,
 * which flicker, and it has a least width, so that the noise of still water stays dark.
 */
export function fitRange(
  fluid: FluidWorld,
  quantity: Quantity,
  values: Float32Array,
): [number, number] {
  const { count } = fluid;
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < count; i++) {
    sum += values[i];
    squares += values[i] ** 2;
  }
  const mean = sum / Math.max(1, count);
  const spread = 2.5 * Math.sqrt(Math.max(0, squares / Math.max(1, count) - mean ** 2));
  if (quantity === 'density') {
    const half = Math.max(spread, 0.02 * mean, 1e-30);
    return [mean - half, mean + half];
  }
  const spacingsPerSecond = 20;
  const least = quantity === 'speed' ? spacingsPerSecond * fluid.spacing : 1e-30;
  return [0, Math.max(mean + spread, least)];
}
