import { expect, test } from 'vitest';
import { depthCharges } from '../../demos/scenes/depth-charges.ts';
import { dyeGate } from '../../demos/scenes/dye-gate.ts';
import { resumed } from '../../demos/scenes/resumed.ts';
import { sprinkler } from '../../demos/scenes/sprinkler.ts';
import { tapAndDrain } from '../../demos/scenes/tap-and-drain.ts';
import { freeAfterTest } from '../support/build.ts';
import { expectAtLeast, expectSound, expectWithinPercent } from '../support/expect.ts';
import { particles, stateOf } from '../support/measure.ts';
import { RAPIER } from '../support/rapier.ts';
import { peak, record, run } from '../support/run.ts';

async function open(factory) {
  const scene = await factory(RAPIER, { spacing: 0.05 });
  freeAfterTest(scene);
  return scene;
}

test('the overflow takes what the tap gives', async () => {
  const { fluid } = await open(tapAndDrain);
  run(fluid, 10);
  const before = fluid.drains[0].removedCount;
  run(fluid, 6);
  expectWithinPercent(
    'area',
    (fluid.drains[0].removedCount - before) * 0.05 ** 2,
    0.12 * 1.2 * 6,
    10,
  );
  expectSound(fluid);
});

test('the saved sprinkler goes on as the sprinkler does', async () => {
  const [played, saved] = [await open(sprinkler), await open(resumed)];
  run(played.fluid, 4);
  run(saved.fluid, 2);
  expect(stateOf(saved.fluid)).toEqual(stateOf(played.fluid));
  expectWithinPercent('area', saved.fluid.count * 0.05 ** 2, 2 * 0.06 * 2.5 * 3, 3);
  expectSound(saved.fluid);
});

test('a depth charge throws water into the air', async () => {
  const { fluid, update } = await open(depthCharges);
  const highest = peak(fluid, 2, (time) => {
    update(time);
    return Math.max(...particles(fluid).map(({ y }) => y));
  });
  expectAtLeast('height', highest, 1);
  expectSound(fluid);
});

test('the gate dyes water, and the gauge shuts the tap and opens it again', async () => {
  const { fluid, update } = await open(dyeGate);
  const states = record(fluid, 15, (time) => {
    update(time);
    return fluid.emitters[0].enabled;
  });
  expect(states.filter((state, k) => state !== states[k - 1]).slice(0, 3)).toEqual([
    true,
    false,
    true,
  ]);
  expect(new Set(fluid.colors).has(0xe0559a)).toBe(true);
});
