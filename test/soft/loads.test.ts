import { expect, test } from 'vitest';
import { addWall, emptyTank, emptyWorld, fillBox, GRAVITY, NO_GRAVITY } from '../support/build.ts';
import { expectAtLeast, expectAtMost, expectWithinPercent } from '../support/expect.ts';
import { centreOfMass, mean, momentum, particles, sum } from '../support/measure.ts';
import { RAPIER } from '../support/rapier.ts';
import { average, run } from '../support/run.ts';
import { addJelly, nodesOf } from './support.ts';

const DEPTH = 0.5;
const PLATE = { position: { x: 0, y: -0.1 }, width: 1, height: 0.2, columns: 20, rows: 2 };
const TOP_NODES = Array.from({ length: PLATE.columns + 1 }, (_, column) => 3 * column + 2);

/** A weightless plate, clamped at both ends, as the floor of a tank. */
async function plateTank(spacing) {
  const { world, fluid } = await emptyWorld({ spacing });
  addWall(world, [-0.8, -0.3], [-0.5, 1]);
  addWall(world, [0.5, -0.3], [0.8, 1]);
  const plate = addJelly(world, { ...PLATE, density: 1, stiffness: 1000 }, (desc) =>
    desc
      .setGravityScale(0)
      .setPinnedParticles([0, 1, 2, 60, 61, 62])
      .setSurfaceCollider(RAPIER.ColliderDesc.ball(1).setSolverGroups(0)),
  );
  const sag = () => -plate.particlePosition(TOP_NODES[PLATE.columns / 2]).y;
  return { fluid, plate, sag };
}

/** Puts ρ g × depth on the top edges, below the level that the water's volume gives. */
function loadDirectly(plate) {
  const nodes = TOP_NODES.map((i) => plate.particlePosition(i));
  const level = DEPTH + mean(nodes.slice(1).map((b, k) => (nodes[k].y + b.y) / 2));
  plate.resetForces(true);
  nodes.slice(1).forEach((b, k) => {
    const a = nodes[k];
    for (const [node, near, far] of [
      [k, a, b],
      [k + 1, b, a],
    ]) {
      const pressure = (GRAVITY * (level - (2 * near.y + far.y) / 3)) / 2;
      const force = { x: pressure * (b.y - a.y), y: pressure * (a.x - b.x) };
      plate.addParticleForce(TOP_NODES[node], force, true);
    }
  });
}

test('a clamped plate sags as under the hydrostatic load, and closer so in finer water', async () => {
  const dry = await plateTank(0.05);
  run(dry.fluid, 2, () => loadDirectly(dry.plate));
  const errors = [];
  for (const spacing of [0.1, 0.05, 0.025]) {
    const { fluid, sag } = await plateTank(spacing);
    fillBox(fluid, [-0.5, 0], [0.5, DEPTH]);
    run(fluid, 3);
    errors.push(Math.abs(average(fluid, () => ({ sag: sag() })).sag / dry.sag() - 1));
  }
  expectAtMost('largest error', Math.max(...errors), 0.03);
  expectAtMost('error in the finest water', errors[2], errors[0]);
});

test.each([1, 0.1])(
  'a blob hits a free jelly of density %f, and momentum is kept',
  async (density) => {
    const { world, fluid } = await emptyWorld({ gravity: NO_GRAVITY });
    const shape = { width: 0.6, height: 0.6, columns: 6, rows: 6 };
    const jelly = addJelly(world, { ...shape, position: { x: 1, y: 0.1 }, density, stiffness: 30 });
    fluid.fill({ shape: new RAPIER.Ball(0.4), position: { x: 0, y: 0 }, velocity: { x: 2, y: 0 } });
    const before = momentum(fluid).x;
    run(fluid, 1.5);
    const gained = sum(nodesOf(jelly).map(({ mass, vx }) => mass * vx));
    const sideways = sum(nodesOf(jelly).map(({ mass, vy }) => mass * vy)) + momentum(fluid).y;
    expectAtLeast("the jelly's speed", gained / jelly.mass(), 0.5);
    expectWithinPercent('momentum', momentum(fluid).x + gained, before, 0.5);
    expectAtMost('sideways momentum', Math.abs(sideways), 0.005 * before);
  },
);

test('a body that swells under water raises the water by its gain in area', async () => {
  const { world, fluid, fill, width } = await emptyTank();
  const shape = { position: { x: 0, y: 0.4 }, width: 0.4, height: 0.4, columns: 2, rows: 2 };
  const all = [0, 1, 2, 3, 4, 5, 6, 7, 8];
  const body = addJelly(world, shape, (desc) => desc.setPinnedParticles(all));
  const rest = nodesOf(body);
  const area = fill().length * fluid.spacing ** 2;
  /** The centroid of the tank up to its level, less the body. */
  const expected = (hole) => ((area + hole) ** 2 / (2 * width) - 0.4 * hole) / area;
  const height = () => average(fluid, () => centreOfMass(fluid)).y;
  run(fluid, 2);
  const before = height();
  run(fluid, 1, (time) =>
    rest.forEach(({ x, y }, i) => body.setParticleKinematicTarget(i, { x: x * (1 + 2 * time), y })),
  );
  run(fluid, 2);
  expectWithinPercent('rise', height() - before, expected(0.48) - expected(0.16), 5);
  expect(fluid.count * fluid.spacing ** 2).toBe(area);
});

test('the water on a soft floor shows the hydrostatic pressure', async () => {
  const { world, fluid, fill } = await emptyTank();
  const floor = { position: { x: 0, y: 0.1 }, width: 2.2, height: 0.2, columns: 22, rows: 1 };
  const all = Array.from({ length: 46 }, (_, i) => i);
  addJelly(world, floor, (desc) => desc.setPinnedParticles(all));
  fill();
  run(fluid, 3);
  const { pressure } = average(fluid, () => ({
    pressure: mean(particles(fluid).flatMap(({ y }, i) => (y < 0.25 ? [fluid.pressures[i]] : []))),
  }));
  expectWithinPercent('pressure', pressure, GRAVITY * 0.775, 15);
});
