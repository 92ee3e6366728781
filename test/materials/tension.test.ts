import { expect, test } from 'vitest';
import {
  addWall,
  emptyTank,
  emptyWorld,
  fillBox,
  GRAVITY,
  NO_GRAVITY,
  ORIGIN,
} from '../support/build.ts';
import { expectAtLeast, expectAtMost, expectNear } from '../support/expect.ts';
import { expectWithinPercent } from '../support/expect.ts';
import { centreOfMass, mean, momentum, particles } from '../support/measure.ts';
import { RAPIER } from '../support/rapier.ts';
import { average, record, run } from '../support/run.ts';
import { addFlow, meanOf, withIds } from './support.ts';

/** The farthest particle from the middle, over the radius of a disc of their area. A square: 1.2. */
function reach(some, spacing) {
  const [x, y] = [meanOf(some, 'x'), meanOf(some, 'y')];
  const radius = spacing * Math.sqrt(some.length / Math.PI);
  return Math.max(...some.map((p) => Math.hypot(p.x - x, p.y - y))) / radius;
}

test.each([
  { spacing: 0.05, side: 0.8, surfaceTension: 0.05 },
  { spacing: 0.05, side: 1, surfaceTension: 1 },
  { spacing: 0.025, side: 0.5, surfaceTension: 20, density: 1000 },
  { spacing: 0.1, side: 2.4, surfaceTension: 1, viscosity: 0.1 },
])('a square becomes a disc with Laplace’s pressure: %o', async ({ side, ...options }) => {
  const { fluid } = await emptyWorld({ gravity: NO_GRAVITY, ...options });
  fillBox(fluid, [-side / 2, -side / 2], [side / 2, side / 2], { velocity: { x: 0.2, y: 0 } });
  const radius = side / Math.sqrt(Math.PI);
  run(fluid, 4);
  const { pressure } = average(
    fluid,
    () => {
      const { x, y } = centreOfMass(fluid);
      const all = particles(fluid);
      const isInner = (_, i) => Math.hypot(all[i].x - x, all[i].y - y) < 0.6 * radius;
      return { pressure: mean([...fluid.pressures].filter(isInner)) };
    },
    1,
  );
  expectWithinPercent('pressure', pressure, options.surfaceTension / radius, 15);
  expectAtMost('reach', reach(particles(fluid), fluid.spacing), 1.02);
  expectWithinPercent('speed', meanOf(particles(fluid), 'vx'), 0.2, 0.1);
});

test('a drop wobbles at Rayleigh’s frequency, and keeps its angular momentum', async () => {
  const [side, surfaceTension] = [1, 0.1];
  const { fluid } = await emptyWorld({ gravity: NO_GRAVITY, surfaceTension });
  const radius = side / Math.sqrt(Math.PI);
  const stretch = 1.15;
  const positions = [];
  for (let x = -0.975; x < 1; x += 0.05) {
    for (let y = -0.975; y < 1; y += 0.05) {
      if (Math.hypot(x / stretch, y * stretch) < radius) positions.push(x, y);
    }
  }
  fluid.addParticles({ positions });
  const oblateness = record(fluid, 4, () => mean(particles(fluid).map((p) => p.x ** 2 - p.y ** 2)));
  const first = oblateness.findIndex((value) => value < 0);
  const second = oblateness.findIndex((value, i) => i > first && value > 0);
  const period = 2 * Math.PI * Math.sqrt(radius ** 3 / (6 * surfaceTension));
  expectWithinPercent('period', (2 * (second - first)) / 60, period, 12);

  const spinning = (await emptyWorld({ gravity: NO_GRAVITY, surfaceTension })).fluid;
  addFlow(spinning, [-0.4, -0.2], [0.4, 0.2], (x, y) => [-y, x]);
  const before = momentum(spinning).angular;
  run(spinning, 2);
  expectWithinPercent('angular momentum', momentum(spinning).angular, before, 0.5);
});

test('a square of one liquid rounds off inside another', async () => {
  const { fluid, fill } = await emptyTank({ width: 1.2, depth: 1.2 });
  const material = fluid.createMaterial({ surfaceTension: 0.3 });
  const ids = fillBox(fluid, [-0.3, 0.3], [0.3, 0.9], { material });
  fill();
  run(fluid, 3);
  expectAtMost('reach', reach(withIds(fluid, ids), fluid.spacing), 1.05);
});

/** Of a circular cap of this area and contact angle, above its base. */
function capCentroid(area, angle) {
  const shape = angle - Math.sin(angle) * Math.cos(angle);
  return Math.sqrt(area / shape) * ((2 * Math.sin(angle) ** 3) / (3 * shape) - Math.cos(angle));
}

test.each([0.5, 1])('adhesion of %f tensions gives Young’s angle', async (share) => {
  const options = { surfaceTension: 0.1, adhesion: 0.1 * share, viscosity: 0.02 };
  const { world, fluid } = await emptyWorld({ gravity: NO_GRAVITY, ...options });
  addWall(world, [-9, -1], [9, 0]);
  fillBox(fluid, [-0.4, 0], [0.4, 0.4]);
  run(fluid, 4);
  const { y } = average(fluid, () => centreOfMass(fluid), 1);
  let degrees = 1;
  while (degrees < 180 && capCentroid(0.32, (degrees * Math.PI) / 180) < y) degrees++;
  expectNear('contact angle', degrees, (Math.acos(share - 1) * 180) / Math.PI, 12);
});

test('a drop hangs from a ceiling by adhesion, with its weight, and falls without', async () => {
  for (const adhesion of [0.5, 0]) {
    const { world, fluid } = await emptyWorld({ surfaceTension: 0.5, viscosity: 0.1, adhesion });
    const ceiling = addWall(world, [-9, 0], [9, 1]);
    fillBox(fluid, [-0.2, -0.15], [0.2, 0]);
    run(fluid, 1);
    const { y, pull } = average(fluid, () => ({
      y: centreOfMass(fluid).y,
      pull: -fluid.forceOn(ceiling).y,
    }));
    if (adhesion === 0) expect(y).toBeLessThan(-5);
    else {
      expectAtLeast('height', y, -0.2);
      expectWithinPercent('pull on the ceiling', pull, 0.06 * GRAVITY, 5);
    }
  }
});

test('adhesion to a free body keeps the momentum of the two', async () => {
  const { world, fluid } = await emptyWorld({
    gravity: NO_GRAVITY,
    surfaceTension: 0.1,
    adhesion: 0.15,
  });
  const body = world.createRigidBody(RAPIER.RigidBodyDesc.dynamic().setTranslation(0.5, 0.1));
  world.createCollider(RAPIER.ColliderDesc.ball(0.2).setDensity(3), body);
  fluid.fill({ shape: new RAPIER.Ball(0.25), position: ORIGIN, velocity: { x: 0.5, y: 0 } });
  const before = momentum(fluid, [body]).x;
  run(fluid, 2);
  expectWithinPercent('momentum', momentum(fluid, [body]).x, before, 2);
  const { x, y } = centreOfMass(fluid);
  expectAtMost('distance', Math.hypot(body.translation().x - x, body.translation().y - y), 0.45);
});
