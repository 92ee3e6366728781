import { FluidWorld } from 'rapier2d-fluid';
import { polynomialKernel } from 'rapier2d-fluid/integrals';
import { describe, expect, test } from 'vitest';
import { addBox, emptyWorld, fillBox, filledTank, region } from '../../support/build.ts';
import { addWall, ORIGIN } from '../../support/build.ts';
import { RAPIER } from '../../support/rapier.ts';
import { run } from '../../support/run.ts';
import { everything, restoredCopy } from '../../support/snapshot.ts';

/**
 * Builds the scene twice. One run never stops; the other is restored from a snapshot taken after
 * `build`. `play` is what the game does to each before each step.
 */
async function expectSameFuture(build, { steps = 60, play = undefined } = {}) {
  const original = await build();
  const copy = await restoredCopy(await build());
  expect(everything(copy)).toEqual(everything(original));
  for (let step = 1; step <= steps; step++) {
    for (const fluid of [original, copy]) {
      play?.(fluid, step);
      fluid.step();
    }
    if (step === 1 || step === steps) expect(everything(copy)).toEqual(everything(original));
  }
  return copy;
}

async function harbour() {
  const tank = await filledTank({ depth: 0.5, height: 2 });
  const { world } = tank;
  const raft = addBox(world, { density: 0.2, x: -0.5, y: 0.66, width: 0.6, height: 0.2 });
  const cargo = addBox(world, { density: 0.6, x: -0.45, y: 0.87, width: 0.2, height: 0.2 });
  const floats = [0.3, 0.6].map((x) =>
    addBox(world, { density: 0.4, x, y: 0.7, width: 0.25, height: 0.1, rotation: 0.1 }),
  );
  const hinge = RAPIER.JointData.revolute({ x: 0.15, y: 0 }, { x: -0.15, y: 0 });
  world.createImpulseJoint(hinge, floats[0], floats[1], true);
  const stone = addBox(world, { density: 5, x: 0, y: 0.7, width: 0.15, height: 0.15 });
  return { ...tank, raft, cargo, stone };
}

describe('a restored run has the same bits as one that never stopped', () => {
  test('with emitters, lifetimes, drains, sensors, materials and events, for 120 steps', async () => {
    const copy = await expectSameFuture(
      async () => {
        const { fluid, world, raft, floor, stone } = await harbour();
        fluid.configure({
          bounds: { min: { x: -2, y: -1 }, max: { x: 2, y: 3 } },
          maxIterations: 2,
        });
        fluid.watch({ removals: true, wetting: true });
        fluid.configureCollider(floor, { slip: 0.25 });
        fluid.configureCollider(stone.collider(0), { oneWay: true });
        const oil = fluid.createMaterial({
          density: 0.7,
          viscosity: 0.01,
          surfaceTension: 0.002,
          color: 0xffaa00,
        });
        const jet = { velocity: { x: -0, y: 3.1 }, width: 0.11 };
        fluid.removeEmitter(fluid.createEmitter({ ...jet, position: ORIGIN }));
        fluid.createEmitter({ ...jet, body: raft, position: { x: -0.2, y: 0.1 }, lifetime: 0.7 });
        fluid.createEmitter({ ...jet, position: { x: 0.8, y: 0 }, material: oil, userData: 7 });
        fluid.createEmitter({ ...jet, position: { x: 1.5, y: 1 }, color: 5 });
        fluid.createDrain({
          shape: new RAPIER.Capsule(0.1, 0.05),
          position: { x: -0.9, y: 0.1 },
          rotation: 1,
        });
        fluid.createDrain(
          world.createCollider(RAPIER.ColliderDesc.ball(0.12).setSensor(true), stone),
        );
        fluid.createSensor(region([0, 0.4], [1, 0.6]));
        run(fluid, 1.05);
        return fluid;
      },
      {
        steps: 120,
        play: (fluid, step) =>
          step === 30 && fluid.emitters[1].configure({ material: fluid.materials[0] }),
      },
    );
    expect(copy.emitters.map(({ handle }) => handle)).toEqual([1, 2, 3]);
    expect(copy.drains.every(({ removedCount }) => removedCount > 0)).toBe(true);
  });

  test.each([0, 0.3, 2])(
    'with floating, stacked, jointed and sunken bodies, from %s s',
    (seconds) =>
      expectSameFuture(async () => {
        const { fluid } = await harbour();
        run(fluid, seconds);
        return fluid;
      }),
  );

  test('with a body asleep on the water, which wakes when that is taken away', async () => {
    const copy = await expectSameFuture(
      async () => {
        const { fluid, world } = await filledTank({ depth: 0.4, width: 1 });
        const box = addBox(world, {
          density: 0.5,
          y: 0.5,
          width: 0.4,
          height: 0.2,
          canSleep: true,
        });
        box.setLinearDamping(5);
        box.setAngularDamping(5);
        for (let step = 0; step < 3000 && !box.isSleeping(); step++) fluid.step();
        expect(box.isSleeping()).toBe(true);
        return fluid;
      },
      { play: (fluid, step) => step === 20 && fluid.removeParticles(fluid.ids) },
    );
    expect(copy.world.bodies.getAll()[0].translation().y).toBeLessThan(0.11);
  });

  const edits = {
    'water is poured over a body': ({ fluid }) => fillBox(fluid, [-1, 0.6], [1, 0.9]),
    'particles are put in a wall': ({ fluid }) =>
      fluid.addParticles({ positions: [0, -0.1, 1.1, 0.2] }),
    'particles are removed': ({ fluid }) =>
      fluid.removeParticles(fluid.ids.filter((id) => id % 5 === 0)),
    'the water is pushed': ({ fluid }) =>
      fluid.explode({ position: ORIGIN, radius: 0.5, speed: 20 }),
    'a particle is moved': ({ fluid }) => fluid.setParticles([3], { positions: [0, -0.02] }),
    'options are changed': ({ fluid }) =>
      fluid.configure({
        supportRatio: 3,
        density: 2,
        kernel: polynomialKernel([{ radius: 1, coefficients: [1, -3, 3, -1] }]),
      }),
    'a collider is made in the water': ({ world }) => addWall(world, [0.4, 0.1], [0.6, 0.3]),
    'a body is teleported': ({ raft }) => raft.setTranslation({ x: -0.5, y: 0.2 }, true),
    'a body is removed': ({ world, cargo }) => world.removeRigidBody(cargo),
    'a body is pushed': ({ raft }) => raft.addForce({ x: 0.2, y: 0 }, true),
    'a collider is enlarged': ({ stone }) => stone.collider(0).setHalfExtents({ x: 0.2, y: 0.1 }),
    'a collider is ignored': ({ fluid, raft }) =>
      fluid.configureCollider(raft.collider(0), { ignored: true }),
    'a far collider is brought into the water': ({ far }) =>
      far[50].setTranslation({ x: 0.5, y: 0.2 }),
    'another is': ({ far }) => far[20].setTranslation({ x: 0.5, y: 0.2 }),
    'one is, and water is poured round it': ({ far, fluid }) => {
      far[70].setTranslation({ x: 0.5, y: 0.2 });
      fillBox(fluid, [-1, 0], [1, 0.6]);
    },
  };
  test.each(Object.keys(edits))('when, just before the snapshot, %s', (name) =>
    expectSameFuture(
      async () => {
        const scene = await harbour();
        const far = Array.from({ length: 100 }, (_, k) =>
          addWall(scene.world, [20 + k, 0], [20.2 + k, 0.2]),
        );
        scene.fluid.watch({ removals: true });
        run(scene.fluid, 0.5);
        edits[name]({ ...scene, far });
        return scene.fluid;
      },
      { steps: 15 },
    ),
  );

  test('with a wide, fast jet that a wall holds back', () =>
    expectSameFuture(
      async () => {
        const { fluid, world } = await emptyWorld();
        addWall(world, [0.06, -100], [1, 100]);
        fluid.createEmitter({ position: ORIGIN, velocity: { x: 400, y: 0 }, width: 20 });
        run(fluid, 0.05);
        expect(fluid.emitters[0].state).toBe('blocked');
        return fluid;
      },
      { steps: 1 },
    ));

  test('with no water yet', () =>
    expectSameFuture(async () => {
      const { fluid } = await emptyWorld();
      fluid.createEmitter({ position: ORIGIN, velocity: { x: 0.2, y: 0 }, width: 0.1 });
      run(fluid, 0.1);
      return fluid;
    }));
});

test('a restored fluid gives the same snapshot again', async () => {
  const { fluid } = await harbour();
  run(fluid, 0.5);
  expect((await restoredCopy(fluid)).takeSnapshot()).toEqual(fluid.takeSnapshot());
});

test('reading the views leaves a snapshot as it was', async () => {
  const { fluid } = await filledTank({ depth: 0.2 });
  const before = fluid.takeSnapshot();
  everything(fluid);
  expect(fluid.takeSnapshot()).toEqual(before);
});

test('a drain keeps any shape through a snapshot', async () => {
  const points = new Float32Array([0, 0, 0.4, 0, 0.4, 0.3, 0, 0.2]);
  const shapes = [
    new RAPIER.Ball(0.2),
    new RAPIER.RoundCuboid(0.2, 0.1, 0.05),
    new RAPIER.Triangle(ORIGIN, { x: 0.4, y: 0 }, { x: 0, y: 0.3 }),
    new RAPIER.ConvexPolygon(points, false),
    new RAPIER.TriMesh(points, new Uint32Array([0, 1, 2])),
    new RAPIER.HalfSpace({ x: 0, y: 1 }),
    new RAPIER.Voxels(new Int32Array([0, 0, 1, 1]), { x: 0.2, y: 0.2 }),
    new RAPIER.Compound([new RAPIER.Ball(0.1)], [{ x: 0.2, y: 0 }], [0]),
  ];
  for (const shape of shapes) {
    const build = async () => {
      const { fluid } = await emptyWorld();
      fillBox(fluid, [-0.5, -0.5], [0.5, 0.5]);
      fluid.createDrain({ shape, position: ORIGIN, rotation: 0.2 });
      return fluid;
    };
    expect((await expectSameFuture(build, { steps: 1 })).drains[0].removedCount).toBeGreaterThan(5);
  }
});

test('the number of threads can be chosen anew', async () => {
  const { fluid } = await filledTank();
  expect((await restoredCopy(fluid, { threads: 2 })).options.threads).toBe(2);
  await expect(restoredCopy(fluid, { threads: 0 })).rejects.toThrow('threads');
  await expect(restoredCopy(fluid, { spacing: 1 })).rejects.toThrow('"spacing"');
});

test("a world that lacks an emitter's body is refused", async () => {
  const { fluid, raft } = await harbour();
  fluid.createEmitter({ body: raft, position: ORIGIN, velocity: ORIGIN, width: 1 });
  const { world } = await emptyWorld();
  await expect(FluidWorld.restoreSnapshot(world, fluid.takeSnapshot())).rejects.toThrow(
    'world lacks the body of an emitter',
  );
});
