import { expect, test } from 'vitest';
import { emptyTank, emptyWorld, fillBox, filledTank } from '../support/build.ts';
import { GRAVITY, NO_GRAVITY } from '../support/build.ts';
import { expectAtMost, expectNear } from '../support/expect.ts';
import { countWhere, topSpeed } from '../support/measure.ts';
import { RAPIER } from '../support/rapier.ts';
import { peak, run } from '../support/run.ts';
import { everything, restoredCopy } from '../support/snapshot.ts';
import { addJelly, countInside, nodesOf } from './support.ts';

const AFLOAT = { position: { x: 0, y: 1 } };

/** The force that acts on all soft bodies together, once the water is gone. */
function lastingForce({ world, fluid }) {
  fluid.removeParticles(fluid.ids.slice());
  world.gravity = { ...NO_GRAVITY };
  // Apart, because Rapier does not quite keep the momentum of pieces that overlap.
  world.softBodies.getAll().forEach((body, k) => {
    nodesOf(body).forEach(({ x, y }, i) => body.setParticlePosition(i, { x, y: y + 5 * (k + 1) }));
  });
  run(fluid, 0.2);
  const total = (axis) =>
    world.softBodies
      .getAll()
      .flatMap(nodesOf)
      .reduce((sum, node) => sum + node.mass * node[axis], 0);
  const [x, y] = [total('vx'), total('vy')];
  fluid.step();
  return { x: (total('vx') - x) / world.timestep, y: (total('vy') - y) / world.timestep };
}

test("the game's own force on a node outlasts the water's", async () => {
  const tank = await emptyTank();
  addJelly(tank.world, AFLOAT).addParticleForce(0, { x: 0, y: -0.1 }, true);
  tank.fill();
  run(tank.fluid, 1);
  const { x, y } = lastingForce(tank);
  expectNear('force across', x, 0, 0.005);
  expectNear('force down', y, -0.1, 0.005);
});

test("a body that tears within a step keeps none of the water's force", async () => {
  const tank = await emptyTank();
  const jelly = addJelly(tank.world, AFLOAT);
  tank.fill();
  run(tank.fluid, 1);
  for (let cell = 24; cell < 30; cell++) jelly.tearCell(cell);
  run(tank.fluid, 0.1);
  expect(jelly.topologyVersion()).toBeGreaterThan(0);
  const { x, y } = lastingForce(tank);
  expectAtMost('force left', Math.hypot(x, y), 0.02);
});

test('each piece of a body that is cut floats from the next step on', async () => {
  const { world, fluid, fill } = await emptyTank();
  const jelly = addJelly(world, AFLOAT);
  const count = fill().length;
  run(fluid, 1);
  world
    .cutSoftBody(jelly, [
      { x: 0.02, y: 0 },
      { x: 0.02, y: 2 },
    ])
    .free();
  const pieces = world.softBodies.getAll();
  expect(pieces.length).toBe(2);
  fluid.step();
  for (const piece of pieces)
    expect(fluid.forceOn(piece).y).toBeGreaterThan(0.1 * piece.mass() * GRAVITY);
  run(fluid, 3);
  for (const piece of pieces) expectNear('height', piece.centerOfMass().y, 1, 0.1);
  expect(fluid.count).toBe(count);
});

test('a rope across a tank keeps the water on either side apart', async () => {
  const { world, fluid } = await emptyTank();
  const rope = RAPIER.SoftBodyDesc.rope({ x: 0, y: -0.05 }, { x: 0, y: 1.5 }, 17)
    .setMass(0.2)
    .setSoftness(100, 1)
    .setParticleRadius(0.01)
    .setPinnedParticles([0, 1, 16]);
  const dam = world.createSoftBody(rope);
  const left = new Set(fillBox(fluid, [-1, 0], [0, 0.8]));
  fillBox(fluid, [0, 0], [1, 0.4]);
  const isLeft = ({ x, y }) => {
    const nodes = nodesOf(dam);
    const k = nodes.findIndex((node) => node.y > y);
    const [a, b] = [nodes[k - 1], nodes[k]];
    return x < a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y);
  };
  run(fluid, 4);
  expect(countWhere(fluid, (particle) => isLeft(particle) !== left.has(particle.id))).toBe(0);
  expect(dam.particlePosition(5).x).toBeGreaterThan(0.02);
});

test('a body that is made or put in the water pushes it out', async () => {
  const { world, fluid } = await filledTank();
  const { count } = fluid;
  const jelly = addJelly(world, { position: { x: -0.5, y: 0.5 }, density: 1 });
  fluid.step();
  expect(countInside(fluid, jelly)).toBe(0);
  nodesOf(jelly).forEach(({ x, y }, i) => jelly.setParticlePosition(i, { x: x + 1, y }));
  fluid.step();
  expect([countInside(fluid, jelly), fluid.count]).toEqual([0, count]);
});

test('crushed and inverted cells do no harm', async () => {
  const { world, fluid, fill } = await emptyTank();
  const jelly = addJelly(world, { ...AFLOAT, stiffness: 20 });
  const count = fill().length;
  run(fluid, 1);
  jelly.setParticlePosition(8, jelly.particlePosition(12));
  jelly.setParticlePosition(20, jelly.particlePosition(22));
  jelly.setParticlePosition(25, {
    ...jelly.particlePosition(24),
    y: jelly.particlePosition(24).y - 0.05,
  });
  expectAtMost(
    'top speed',
    peak(fluid, 3, () => topSpeed(fluid)),
    5,
  );
  expect([countInside(fluid, jelly), fluid.count]).toEqual([0, count]);
  expectNear('height', jelly.centerOfMass().y, 1, 0.1);
});

test.each([
  ['its groups', ({ jelly }) => jelly.meshCollider(0).setCollisionGroups(0x00010001)],
  [
    'ignored',
    ({ fluid, jelly }) => fluid.configureCollider(jelly.meshCollider(0), { ignored: true }),
  ],
  [
    'oneWay',
    ({ fluid, jelly }) => fluid.configureCollider(jelly.meshCollider(0), { oneWay: true }),
  ],
])('a light jelly sinks when the water cannot push it: %s', async (_, change) => {
  const { world, fluid, fill } = await emptyTank({ collisionGroups: 0x00020002 });
  const jelly = addJelly(world, AFLOAT);
  change({ fluid, jelly });
  fill();
  run(fluid, 1);
  expectAtMost('height', jelly.centerOfMass().y, 0.3);
  expect(fluid.forceOn(jelly)).toEqual({ x: 0, y: 0 });
});

test('a body may be removed at any time, and then feels nothing', async () => {
  const { world, fluid, fill } = await emptyTank();
  const jelly = addJelly(world, AFLOAT);
  fill();
  run(fluid, 0.5);
  fluid.beforeStep();
  world.step();
  world.removeSoftBody(jelly);
  fluid.afterStep();
  run(fluid, 0.1);
  expect(fluid.forceOn(jelly)).toEqual({ x: 0, y: 0 });
});

test('a node that is not finite is refused, and the water is left as it was', async () => {
  const { world, fluid } = await emptyWorld();
  fillBox(fluid, [0, 0], [0.2, 0.2]);
  addJelly(world, AFLOAT).setParticleVelocity(3, { x: NaN, y: 0 });
  const positions = fluid.positions.slice();
  expect(() => fluid.step()).toThrow(/soft body's particle must be finite.*NaN/);
  expect(fluid.positions).toEqual(positions);
});

test('a restored run goes on bit for bit', async () => {
  const { world, fluid, fill } = await emptyTank();
  addJelly(world, { position: { x: -0.4, y: 1.3 }, density: 0.05 });
  addJelly(world, { position: { x: 0.5, y: 0.3 }, density: 3 });
  fill();
  run(fluid, 0.7);
  const restored = await restoredCopy(fluid);
  run(fluid, 0.5);
  run(restored, 0.5);
  expect(everything(restored)).toEqual(everything(fluid));
});
