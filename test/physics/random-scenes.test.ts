import fc from 'fast-check';
import { FluidWorld } from 'rapier2d-fluid';
import { test } from 'vitest';
import { GRAVITY, ORIGIN } from '../support/build.ts';
import { expectSound } from '../support/expect.ts';
import { inFrameOf, polygonContains } from '../support/geometry.ts';
import { anyRoom, cornersOf, describeWall } from '../support/random-container.ts';
import { anyEdit, applyEdit } from '../support/random-edits.ts';
import { RAPIER } from '../support/rapier.ts';
import { run } from '../support/run.ts';

// For a long search: FLUID_SEEDS=5000 npx vitest run random-scenes
// To repeat the one scene of seed 1234: FLUID_FIRST_SEED=1234 FLUID_SEEDS=1
const FIRST_SEED = Number(process.env.FLUID_FIRST_SEED ?? 1);
const SEEDS = Array.from(
  { length: Number(process.env.FLUID_SEEDS ?? 20) },
  (_, i) => FIRST_SEED + i,
);

const anyGame = fc.noBias(
  fc.record({
    plan: anyRoom,
    turns: fc.boolean(),
    spacing: fc.constantFrom(0.05, 0.07, 0.1),
    edits: fc.array(anyEdit, { minLength: 4, maxLength: 16 }),
  }),
);

async function buildScene({ plan, turns, spacing }) {
  const world = new RAPIER.World({ x: 0, y: -GRAVITY });
  const { RigidBodyDesc } = RAPIER;
  const room = world.createRigidBody(
    turns ? RigidBodyDesc.kinematicVelocityBased() : RigidBodyDesc.fixed(),
  );
  const corners = cornersOf(plan);
  const walls = plan.map(({ wall }, side) =>
    world.createCollider(describeWall(corners, side, wall), room),
  );
  const fluid = await FluidWorld.create(world, { spacing });
  const count = fluid.fill({ shape: new RAPIER.Ball(0.55), position: ORIGIN }).length;
  return { world, fluid, room, corners, walls, count, obstacles: [] };
}

function expectNothingLost({ fluid, room, corners, count }, passable) {
  const toRoom = inFrameOf(room);
  const inside = (particle) => polygonContains(corners, toRoom(particle));
  expectSound(fluid, { count, inside, passable });
}

async function play(game) {
  const scene = await buildScene(game);
  const { world, fluid } = scene;
  try {
    for (const edit of game.edits) {
      applyEdit(scene, edit);
      for (let step = 0; step < edit.stepsAfter; step++) fluid.step();
      // Water has a second to leave an obstacle that lands on it.
      expectNothingLost(
        scene,
        scene.obstacles.map((body) => body.collider(0)),
      );
    }
    world.timestep = 1 / 60;
    run(fluid, 1);
    expectNothingLost(scene, []);
  } finally {
    fluid.free();
    world.free();
  }
}

test.each(SEEDS)('a closed room keeps its water through any edits: seed %i', (seed) =>
  fc.assert(fc.asyncProperty(anyGame, play), { seed, numRuns: 1, endOnFailure: true }),
);
