import { expect, test } from 'vitest';
import { addBox, emptyTank, emptyWorld, fillBox, filledTank, region } from '../../support/build.ts';
import { GRAVITY, NO_GRAVITY } from '../../support/build.ts';
import { expectAtMost, expectWithinPercent } from '../../support/expect.ts';
import { RAPIER } from '../../support/rapier.ts';
import { record, run } from '../../support/run.ts';

const wettingOf = (fluid, collider, seconds) =>
  record(fluid, seconds, () => fluid.events.wetting)
    .flat()
    .filter((event) => event.collider === collider);

test.each([0.5, 2])(
  'a crate dropped %s m gets wet once, at the speed of its fall',
  async (drop) => {
    const { fluid, world } = await filledTank();
    run(fluid, 3);
    fluid.watch({ wetting: true });
    const crate = addBox(world, { density: 0.5, y: 1.15 + drop });
    const events = wettingOf(fluid, crate.collider(0), 3);
    expect(events.map(({ wet }) => wet)).toEqual([true]);
    expectWithinPercent('impact speed', events[0].impactSpeed, Math.sqrt(2 * GRAVITY * drop), 10);

    crate.setTranslation({ x: 0, y: 50 }, true);
    expect(wettingOf(fluid, crate.collider(0), 0.2)).toEqual([]);
    expect(wettingOf(fluid, crate.collider(0), 1).map(({ wet }) => wet)).toEqual([false]);
  },
);

test('drips ten times a second keep a floor wet, and it dries when they stop', async () => {
  const { fluid, floor } = await emptyTank();
  fluid.watch({ wetting: true });
  const tap = fluid.createEmitter({
    position: { x: 0, y: 0.5 },
    velocity: { x: 0, y: -0.5 },
    width: 0.05,
    lifetime: 0.3,
  });
  expect(wettingOf(fluid, floor, 3).map(({ wet }) => wet)).toEqual([true]);
  tap.enabled = false;
  expect(wettingOf(fluid, floor, 1).map(({ wet }) => wet)).toEqual([false]);
});

test('still water wets its tank gently, and a removed collider is never named', async () => {
  const { fluid, world, floor, left } = await filledTank();
  run(fluid, 2);
  fluid.watch({ wetting: true });
  fluid.step();
  expect(fluid.events.wetting).toHaveLength(3);
  expectAtMost(
    'impact speed',
    fluid.events.wetting.find((event) => event.collider === floor).impactSpeed,
    0.2,
  );
  world.removeCollider(left, true);
  expect(fluid.events.wetting).toHaveLength(2);
  expect(wettingOf(fluid, left, 0.5)).toEqual([]);
});

test('nothing is reported unless it is watched', async () => {
  const { fluid } = await filledTank();
  fluid.removeParticles([0]);
  fluid.step();
  expect(fluid.events).toEqual({ removals: [], wetting: [] });
  fluid.watch({ removals: true });
  fluid.watch({ wetting: false });
  fluid.removeParticles([1]);
  fluid.step();
  const kept = fluid.events;
  fluid.step();
  expect(kept.removals).toMatchObject([{ id: 1, reason: 'removed', drain: null }]);
  expect(fluid.events.removals).toEqual([]);
  expect(() => fluid.watch({ removed: true })).toThrow('"removed"');
});

test.each(['region', 'collider'])(
  'each particle of a passing blob enters a %s once and leaves once',
  async (kind) => {
    const { fluid, world } = await emptyWorld({ gravity: NO_GRAVITY });
    const ids = [...fillBox(fluid, [0, 0], [0.5, 0.5], { velocity: { x: 2, y: 0 } })];
    const gate = region([1, -1], [1.2, 1]);
    const where =
      kind === 'region'
        ? gate
        : world.createCollider(
            new RAPIER.ColliderDesc(gate.shape).setTranslation(1.1, 0).setSensor(true),
          );
    const sensor = fluid.createSensor(where);
    const [entered, left] = [[], []];
    run(fluid, 1, () => {
      entered.push(...sensor.entered);
      left.push(...sensor.left);
      expect(sensor.count).toBe(entered.length - left.length);
      expect(sensor.ids).toEqual(fluid.particlesIn(where));
    });
    expect(entered.sort((a, b) => a - b)).toEqual(ids);
    expect(left.sort((a, b) => a - b)).toEqual(ids);
  },
);

test('a particle that is removed inside a sensor leaves it', async () => {
  const { fluid } = await filledTank();
  const sensor = fluid.createSensor(region([-2, -1], [2, 2]));
  fluid.step();
  fluid.removeParticles([3, 7]);
  fluid.step();
  expect([[...sensor.left], [...sensor.entered], sensor.count]).toEqual([[3, 7], [], 798]);
  fluid.removeSensor(sensor);
  expect(fluid.sensors).toEqual([]);
});
