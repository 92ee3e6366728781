import { expect, test } from 'vitest';
import {
  addBody,
  addWall,
  emptyTank,
  emptyWorld,
  fillBox,
  GRAVITY,
  NO_GRAVITY,
} from '../support/build.ts';
import { expectAtLeast, expectAtMost, expectBetween } from '../support/expect.ts';
import { expectNear, expectSound, expectWithinPercent } from '../support/expect.ts';
import { centreOfMass, mean, momentum, particles, rmsSpeed } from '../support/measure.ts';
import { RAPIER } from '../support/rapier.ts';
import { average, peak, run } from '../support/run.ts';
import { addFlow, meanOf } from './support.ts';

test.each([
  { spacing: 0.05, depth: 0.4, viscosity: 0.2, slope: 0.2, density: 1 },
  { spacing: 0.025, depth: 0.2, viscosity: 0.05, slope: 0.1, density: 1000 },
  { spacing: 0.1, depth: 0.6, viscosity: 20, slope: 0.5, density: 1 },
])('a film runs down a slope at Nusselt’s speed: %o', async ({ depth, slope, ...options }) => {
  const gravity = { x: GRAVITY * Math.sin(slope), y: -GRAVITY * Math.cos(slope) };
  const { world, fluid } = await emptyWorld({ gravity, ...options });
  addWall(world, [-20, -1], [40, 0]);
  fillBox(fluid, [-12 * depth, 0], [12 * depth, depth]);
  run(fluid, Math.max(0.5, (2 * depth ** 2) / options.viscosity));
  const top = particles(fluid).filter(
    ({ x, y }) => Math.abs(x) < 2 * depth && y > depth - fluid.spacing,
  );
  const expected = (gravity.x * depth ** 2) / (2 * options.viscosity);
  expectWithinPercent('surface speed', meanOf(top, 'vx'), expected, 15);
});

test.each([2, 4, 10])('a gap %i spacings wide carries Poiseuille’s flow', async (layers) => {
  const gap = layers * 0.05;
  const viscosity = 2 * gap ** 2 + 0.03;
  const { world, fluid } = await emptyWorld({ gravity: { x: 2, y: 0 }, viscosity });
  const walls = [addWall(world, [-9, -1], [9, 0]), addWall(world, [-9, gap], [9, 1])];
  fillBox(fluid, [-2, 0], [2, gap]);
  run(fluid, 0.7);
  const middle = particles(fluid).filter(({ x }) => Math.abs(x) < 0.7);
  expectWithinPercent('mean speed', meanOf(middle, 'vx'), (2 * gap ** 2) / (12 * viscosity), 12);
  const drag = fluid.forceOn(walls[0]).x + fluid.forceOn(walls[1]).x;
  expectWithinPercent('drag on the walls', drag, 2 * 4 * gap, 3);
});

test.each([0.05, 0.08])(
  'a block slumps less as viscosity rises, at spacing %f',
  async (spacing) => {
    const widths = [];
    for (const viscosity of [1e-6, 1e-3, 1e-2, 0.1, 1, 10, 100, 1e3]) {
      const { fluid, inside } = await emptyTank({ width: 12, spacing, viscosity });
      const { length: count } = fillBox(fluid, [-0.4, 0], [0.4, 0.8]);
      run(fluid, 1);
      expectSound(fluid, { inside, count });
      widths.push(mean(particles(fluid).map(({ x }) => Math.abs(x))));
    }
    widths.slice(1).forEach((width, i) => expect(width).toBeLessThan(widths[i]));
    expectNear('mean distance of tar from its middle', widths.at(-1), 0.2, 0.005);
  },
);

test.each([0.5, 1e3])('viscosity %f keeps momenta and makes a blob turn as one', async (nu) => {
  const { fluid } = await emptyWorld({ gravity: NO_GRAVITY, viscosity: nu });
  addFlow(fluid, [-0.4, -0.4], [0.4, 0.4], (_, y) => [0.3 - 2 * y, 0]);
  const before = momentum(fluid);
  run(fluid, 1.5);
  const after = momentum(fluid);
  expectWithinPercent('momentum', after.x, before.x, 0.1);
  expectWithinPercent('angular momentum', after.angular, before.angular, 0.5);
  const centre = centreOfMass(fluid);
  const arms = particles(fluid).map((p) => ({ ...p, x: p.x - centre.x, y: p.y - centre.y }));
  const spin = before.angular / (0.64 * mean(arms.map(({ x, y }) => x * x + y * y)));
  const slips = arms.map(({ x, y, vx, vy }) => Math.hypot(vx - 0.3 + spin * y, vy - spin * x));
  expectAtMost('speed apart from a rigid turn', mean(slips), 0.03);
});

const addBall = (world, density, y) =>
  addBody(world, RAPIER.ColliderDesc.ball(0.15).setDensity(density), { x: 0, y });

test('a spinning ball shares its angular momentum with the honey around it', async () => {
  const { world, fluid } = await emptyWorld({ gravity: NO_GRAVITY, viscosity: 2 });
  const ball = addBall(world, 20, 0);
  ball.setAngvel(5, true);
  fluid.fill({ shape: new RAPIER.Ball(0.4), position: { x: 0, y: 0 } });
  const before = momentum(fluid, [ball]).angular;
  run(fluid, 0.5);
  const spread = particles(fluid).reduce((total, { x, y }) => total + x * x + y * y, 0);
  const inertia = ball.principalInertia() + spread * fluid.spacing ** 2;
  expectWithinPercent('angular momentum', momentum(fluid, [ball]).angular, before, 2);
  expectWithinPercent('spin', ball.angvel(), before / inertia, 5);
});

async function ballInTar(density, viscosity) {
  const tank = await emptyTank({ width: 1, viscosity });
  const ball = addBall(tank.world, density, 0.6);
  tank.fill();
  run(tank.fluid, 1);
  const means = average(tank.fluid, () => ({ vy: ball.linvel().y }), 1);
  return { ...tank, ball, vy: means.vy };
}

test.each([10, 1e3])('a very light ball is calm in viscosity %f', async (viscosity) => {
  const { fluid, ball, inside } = await ballInTar(0.01, viscosity);
  const speed = () => Math.hypot(ball.linvel().x, ball.linvel().y, 0.15 * ball.angvel());
  expectAtMost('speed of the ball', peak(fluid, 0.5, speed), 0.02);
  expectAtMost('rms speed', rmsSpeed(fluid), 0.01);
  expectSound(fluid, { inside });
});

test('a dense ball sinks through tar at about Faxén’s speed', async () => {
  // Against a ball that only follows the tar as it settles.
  const vy = (await ballInTar(8, 10)).vy - (await ballInTar(1, 10)).vy;
  // A cylinder midway between two walls, with k = radius / half the width. It leaves out the floor
  // and the surface, and the cavity behind the ball.
  const k = 0.3;
  const resistance =
    (4 * Math.PI * 10) / (Math.log(1 / k) - 0.9157 + 1.724 * k ** 2 - 1.73 * k ** 4);
  const expected = (7 * GRAVITY * Math.PI * 0.15 ** 2) / resistance;
  expectBetween('sinking speed', -vy, expected / 1.5, expected * 1.5);
});

test.each([1, 1e3])('a lump of viscosity %f lands without a bounce', async (viscosity) => {
  const { fluid } = await emptyTank({ width: 4, viscosity });
  fillBox(fluid, [-0.3, 1], [0.3, 1.6]);
  const rise = peak(fluid, 1.2, () => meanOf(particles(fluid), 'vy'));
  expectAtMost('speed of the rebound, after landing at 4.4', rise, 0.2);
});

/** The speed of a sheet four particles deep, half a second after it set off at 1 m/s. */
async function slide(viscosity, slip) {
  const { world, fluid } = await emptyWorld({ viscosity });
  fluid.configureCollider(addWall(world, [-9, -1], [9, 0]), { slip });
  fillBox(fluid, [-2, 0], [2, 0.2], { velocity: { x: 1, y: 0 } });
  run(fluid, 0.5);
  const all = particles(fluid);
  const lowest = all.filter(({ x, y }) => y < 0.05 && Math.abs(x) < 1);
  return { all: meanOf(all, 'vx'), lowest: meanOf(lowest, 'vx') };
}

test('water sticks to a wall of slip 0, and slides better as slip rises', async () => {
  const sheets = [];
  for (const slip of [0, 0.5, 0.9, 1]) sheets.push(await slide(0, slip));
  expectAtMost('speed beside a sticky wall', sheets[0].lowest, 0.15);
  sheets.slice(1).forEach(({ all }, i) => expect(all).toBeGreaterThan(sheets[i].all));
  expectWithinPercent('speed on a free wall', sheets[3].all, 1, 1);
});

test('honey stops on a plain wall, and slides freely on one of slip 1', async () => {
  expectAtMost('speed on a plain wall', Math.abs((await slide(1, null)).all), 0.01);
  expectWithinPercent('speed on a free wall', (await slide(1, 1)).all, 1, 1);
});

test('a wall does not hold back honey that leaves it squarely', async () => {
  const { world, fluid } = await emptyWorld({ gravity: NO_GRAVITY, viscosity: 5 });
  addWall(world, [-9, -1], [9, 0]);
  fillBox(fluid, [-0.5, 0], [0.5, 0.3], { velocity: { x: 0, y: 1 } });
  run(fluid, 0.3);
  expectAtLeast('speed', meanOf(particles(fluid), 'vy'), 0.99);
});

test('a moving floor carries honey along', async () => {
  const { world, fluid } = await emptyWorld({ viscosity: 1 });
  const belt = world.createRigidBody(RAPIER.RigidBodyDesc.kinematicVelocityBased().setLinvel(1, 0));
  world.createCollider(RAPIER.ColliderDesc.cuboid(9, 0.5).setTranslation(0, -0.5), belt);
  fillBox(fluid, [-0.5, 0], [0.5, 0.3]);
  run(fluid, 1);
  expectWithinPercent('speed', meanOf(particles(fluid), 'vx'), 1, 1);
});
