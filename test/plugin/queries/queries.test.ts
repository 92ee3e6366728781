import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addBox, emptyWorld, fillBox, filledTank, GRAVITY } from '../../support/build.ts';
import { NO_GRAVITY, ORIGIN, rotate, SPACING } from '../../support/build.ts';
import { expectAtLeast, expectNear, expectWithinPercent } from '../../support/expect.ts';
import { particles, stateOf } from '../../support/measure.ts';
import { RAPIER } from '../../support/rapier.ts';
import { average, run } from '../../support/run.ts';

const between = (low, high) =>
  fc.integer({ min: 0, max: 9973 }).map((n) => low + ((high - low) * n) / 9973);

test('particlesIn finds what Rapier says is inside a shape or a collider', async () => {
  const { fluid, world } = await filledTank();
  run(fluid, 0.5);
  const all = particles(fluid);
  const size = between(0.02, 0.8);
  const shapes = fc.oneof(
    fc.tuple(size, size).map(([a, b]) => new RAPIER.Cuboid(a, b)),
    fc
      .tuple(size, size)
      .map(([a, b]) => new RAPIER.Triangle(ORIGIN, { x: a, y: 0 }, { x: 0.1, y: b })),
  );
  const position = fc.record({ x: between(-1, 1), y: between(0, 1) });
  fc.assert(
    fc.property(shapes, position, between(-3, 3), (shape, at, rotation) => {
      const inside = all.filter((p) => shape.containsPoint(at, rotation, p)).map(({ id }) => id);
      expect([...fluid.particlesIn({ shape, position: at, rotation })]).toEqual(inside);
      const body = world.createRigidBody(RAPIER.RigidBodyDesc.fixed());
      const sensor = world.createCollider(new RAPIER.ColliderDesc(shape).setSensor(true), body);
      fluid.particlesIn(sensor);
      body.setTranslation(at, true);
      body.setRotation(rotation, true);
      expect([...fluid.particlesIn(sensor)]).toEqual(inside);
    }),
    { seed: 5, numRuns: 40 },
  );
});

test("particlesIn sees a collider's new size", async () => {
  const { fluid, world } = await filledTank();
  const sensor = world.createCollider(RAPIER.ColliderDesc.cuboid(0.1, 0.1).setSensor(true));
  expect(fluid.particlesIn(sensor)).toHaveLength(8);
  sensor.setHalfExtents({ x: 0.2, y: 0.2 });
  expect(fluid.particlesIn(sensor)).toHaveLength(32);
});

describe('submergedFraction', () => {
  const { ball, cuboid } = RAPIER.ColliderDesc;
  const refill = (fluid) => {
    fluid.removeParticles(fluid.ids);
    fillBox(fluid, [-1, 0], [1, 1]);
  };

  test.each([0.1, 0.3, 0.5, 0.9])('of a floating box is its density, %s', async (density) => {
    const { fluid, world } = await filledTank();
    const box = addBox(world, { density, y: 1.15 - 0.3 * density }).collider(0);
    refill(fluid);
    run(fluid, 4);
    const { share } = average(fluid, () => ({ share: fluid.submergedFraction(box) }), 1);
    expectNear('submerged', share, density, 0.05);
  });

  // A disc with its centre half a radius over the surface has a segment of 120° under it.
  const segment = ((2 * Math.PI) / 3 - Math.sin((2 * Math.PI) / 3)) / (2 * Math.PI);
  test.each([
    ['a box 30% under', cuboid(0.4, 0.25).setTranslation(0, 1.1), 0.3],
    ['a sensor 30% under', cuboid(0.4, 0.15).setTranslation(0, 1.06).setSensor(true), 0.3],
    ['a disc', ball(0.3).setTranslation(0, 1.15), segment],
    ['a box in the corner of the floor', cuboid(0.2, 0.2).setTranslation(0.8, 0.2), 1],
    ['a shelf from wall to wall', cuboid(1, 0.05).setTranslation(0, 0.5), 1],
    ['a pebble smaller than a particle', ball(0.01).setTranslation(0, 0.5), 1],
    ['a box in the air', cuboid(0.2, 0.2).setTranslation(0, 1.25), 0],
  ])('of %s', async (_name, desc, share) => {
    const { fluid, world } = await filledTank();
    const collider = world.createCollider(desc);
    refill(fluid);
    run(fluid, 1);
    expectNear('submerged', fluid.submergedFraction(collider), share, 0.05);
  });

  test('of a slanted plank', async () => {
    const { fluid, world } = await filledTank();
    const plank = world.createCollider(cuboid(0.6, 0.02).setTranslation(0, 1).setRotation(0.3));
    refill(fluid);
    run(fluid, 3);
    // The fill leaves a margin round the plank, so the water comes to rest below its middle.
    const level = (fluid.count * fluid.spacing ** 2 + 0.6 * 0.04) / 2;
    const share = 0.5 + (level - 1) / (1.2 * Math.sin(0.3));
    expectNear('submerged', fluid.submergedFraction(plank), share, 0.05);
  });

  test('is level with gravity, whichever way that points', async () => {
    const { fluid, world } = await emptyWorld({ gravity: rotate({ x: 0, y: -GRAVITY }, 2) });
    const at = rotate({ x: 0, y: 0.06 }, 2);
    const box = world.createCollider(cuboid(0.4, 0.15).setTranslation(at.x, at.y).setRotation(2));
    fluid.fill({
      shape: new RAPIER.Cuboid(1, 0.5),
      position: rotate({ x: 0, y: -0.5 }, 2),
      rotation: 2,
    });
    expectNear('submerged', fluid.submergedFraction(box), 0.3, 0.05);
  });
});

describe('a ray', () => {
  test('meets a flat surface at its height, from any side and any distance', async () => {
    const { fluid } = await filledTank();
    fc.assert(
      fc.property(
        between(-0.7, 0.7),
        between(-1, 1),
        fc.constantFrom(0.2, 30, 1e5),
        (x, slant, far) => {
          const dir = rotate({ x: 0, y: -2 }, slant);
          const origin = { x: x - far * dir.x, y: 1 - far * dir.y };
          const hit = fluid.castRay({ origin, dir });
          expect(Math.abs(hit.point.y - 1)).toBeLessThan(0.25 * SPACING);
          expect(hit.point.y).toBeCloseTo(origin.y + hit.timeOfImpact * dir.y);
          expect(hit.normal.y).toBeGreaterThan(0.9);
          expect(Math.abs(fluid.positions[2 * fluid.indexOf(hit.id)] - hit.point.x)).toBeLessThan(
            SPACING,
          );
          expect(fluid.castRay({ origin, dir }, hit.timeOfImpact - 0.01)).toBeNull();
        },
      ),
      { seed: 5, numRuns: 60 },
    );
  });

  test('hits at once from inside, finds a lone drop, and otherwise misses', async () => {
    const { fluid } = await filledTank();
    const [drop] = fluid.addParticles({ positions: [500, 2] });
    expect(fluid.castRay(new RAPIER.Ray({ x: 0, y: 0.5 }, { x: 1, y: 0 })).timeOfImpact).toBe(0);
    expect(fluid.castRay({ origin: { x: 0, y: 2 }, dir: { x: 1, y: 0 } })).toMatchObject({
      id: drop,
      normal: { x: -1, y: 0 },
    });
    expect(fluid.castRay({ origin: { x: 0, y: 2 }, dir: { x: -1, y: 1 } })).toBeNull();
    expect(() => fluid.castRay({ origin: ORIGIN, dir: ORIGIN })).toThrow('ray.dir');
    expect(() => fluid.castRay({ origin: ORIGIN, dir: { x: 1, y: 0 } }, NaN)).toThrow('maxToi');
  });
});

test('the pressure at a point is the weight of the water above it', async () => {
  const { fluid } = await filledTank({ density: 3 });
  run(fluid, 3);
  for (const y of [0.2, 0.5]) {
    const { pressure } = average(fluid, () => ({ pressure: fluid.pressureAt({ x: 0.1, y }) }), 1);
    expectWithinPercent(`pressure at ${y}`, pressure, 3 * GRAVITY * (1 - y), 8);
  }
  expect(fluid.pressureAt({ x: 0, y: 2 })).toBe(0);
});

test('the velocity and the material at a point are those of the water there', async () => {
  const { fluid } = await emptyWorld({ gravity: NO_GRAVITY });
  const oil = fluid.createMaterial({ density: 0.5 });
  fillBox(fluid, [0, 0], [1, 1]);
  fillBox(fluid, [1, 0], [2, 1], { material: oil });
  fluid.setParticles(fluid.ids, { velocities: particles(fluid).flatMap(({ x, y }) => [-y, x]) });
  const out = { x: 0, y: 0 };
  expect(fluid.velocityAt({ x: 0.63, y: 0.41 }, out)).toBe(out);
  expectNear('vx', out.x, -0.41, 0.005);
  expectNear('vy', out.y, 0.63, 0.005);
  expect(fluid.velocityAt({ x: 5, y: 5 })).toEqual({ x: 0, y: 0 });
  const found = [0.95, 1.05, 2.05].map((x) =>
    fluid.materials.indexOf(fluid.materialAt({ x, y: 0.5 })),
  );
  expect(found).toEqual([0, 1, -1]);
  expect(() => fluid.materialAt({ x: NaN, y: 0 })).toThrow('point.x');
});

test('asking, watching and taking snapshots change no later bit', async () => {
  const states = [];
  for (const asks of [false, true]) {
    const { fluid, world, floor } = await filledTank({ depth: 0.5 });
    const crate = addBox(world, { density: 0.5, y: 0.9, rotation: 0.4 });
    fluid.createEmitter({ position: { x: -0.8, y: 1 }, velocity: { x: 2, y: 0 }, width: 0.1 });
    const ball = { shape: new RAPIER.Ball(0.4), position: ORIGIN };
    if (asks) fluid.watch({ removals: true, wetting: true });
    if (asks) fluid.createSensor(ball);
    run(fluid, 1.5, () => {
      if (!asks) return;
      expectAtLeast('found', fluid.particlesIn(ball).length, 1);
      fluid.submergedFraction(crate.collider(0));
      fluid.submergedFraction(floor);
      fluid.castRay({ origin: { x: 0, y: 3 }, dir: { x: 0.1, y: -1 } });
      fluid.takeSnapshot();
    });
    states.push({ ...stateOf(fluid), crate: crate.translation() });
  }
  expect(states[1]).toEqual(states[0]);
});

test('a query in the middle of a step is refused', async () => {
  const { fluid, world } = await filledTank();
  fluid.beforeStep();
  expect(() => fluid.pressureAt(ORIGIN)).toThrow('afterStep()');
  world.step();
  fluid.afterStep();
});
