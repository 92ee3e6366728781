import { FluidSurface } from 'rapier2d-fluid/three';
import { expect, test } from 'vitest';
import { emptyWorld } from '../support/build.ts';

test('bad arguments are named, and change nothing', async () => {
  const { world, fluid } = await emptyWorld();
  const surface = new FluidSurface(fluid, { opacity: 0.25 });
  expect(() => new FluidSurface(world)).toThrow(/fluid must be a FluidWorld/);
  expect(() => surface.configure({ opacity: 1, depth: 0 })).toThrow(/depth .* 0/);
  expect(() => surface.configure({ opacity: 1, foam: NaN })).toThrow(/foam .* NaN/);
  expect(() => surface.configure({ opacity: 1, shine: 1 })).toThrow(/no "shine"/);
  expect(() => (surface.interpolation = 1.5)).toThrow(/interpolation .* 1.5/);
  surface.configure({ refraction: 0 });
  expect(surface.material.uniforms.opacity.value).toBe(0.25);
});
