import { test } from 'vitest';
import * as scenes from '../../demos/scenes/materials.ts';
import { freeAfterTest } from '../support/build.ts';
import { expectAtLeast, expectSound } from '../support/expect.ts';
import { RAPIER } from '../support/rapier.ts';
import { run } from '../support/run.ts';

test.each(Object.keys(scenes))('the scene %s runs soundly', async (name) => {
  const scene = await scenes[name](RAPIER, { spacing: 0.06 });
  freeAfterTest(scene);
  const { fluid, world } = scene;
  const { count } = fluid;
  run(fluid, 1);
  const passable = world.colliders.getAll().filter((wall) => ~wall.collisionGroups() !== 0);
  expectSound(fluid, { passable });
  expectAtLeast('share of the particles left', fluid.count / count, 0.95);
});
