import RAPIER from '@dimforge/rapier2d';
import RAPIER_COMPAT from '@dimforge/rapier2d-compat';
import RAPIER_SIMD from '@dimforge/rapier2d-simd-compat';
import { test } from 'vitest';
import { firstProgram } from './consumer/program.js';
import { expectFloating } from './expect-floating.ts';

test.each([
  ['rapier2d', RAPIER],
  ['rapier2d-compat', RAPIER_COMPAT],
  ['rapier2d-simd-compat', RAPIER_SIMD],
])('the first program floats a crate on @dimforge/%s', async (_, rapier) => {
  expectFloating((await firstProgram(rapier)).result);
});
