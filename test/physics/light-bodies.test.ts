// A wave breaks over bodies that weigh next to nothing beside the force that it presses them with.
import { test } from 'vitest';
import { addBox, emptyTank, fillBox, GRAVITY } from '../support/build.ts';
import { expectAtLeast, expectAtMost, expectSound } from '../support/expect.ts';
import { length } from '../support/measure.ts';
import { RAPIER } from '../support/rapier.ts';
import { peak } from '../support/run.ts';

const { JointData, RigidBodyDesc } = RAPIER;

const DEPTH = 1.2;
/** Ritter's speed for the front of a dam break. Even an elastic hit gives a body only twice that. */
const FRONT = 2 * Math.sqrt(GRAVITY * DEPTH);

const dryTank = (spacing) => emptyTank({ width: 3, height: 10, spacing });

function expectCarriedAndNotFlung({ fluid, inside }, bodies) {
  const count = fillBox(fluid, [-1.5, 0], [-0.7, DEPTH]).length;
  const fastest = peak(fluid, 2.5, () => Math.max(...bodies.map((body) => length(body.linvel()))));
  expectAtLeast('top speed of a body', fastest, 0.2 * FRONT);
  expectAtMost('top speed of a body', fastest, 2 * FRONT);
  expectSound(fluid, { inside, count });
}

test.each([[[0.02]], [[0.003]], [[0.02, 0.3, 2]]])(
  'a pile of boxes of density %j is not flung',
  async (densities) => {
    const tank = await dryTank(0.02);
    const boxes = Array.from({ length: 30 }, (_, i) => {
      const pose = { x: -0.5 + 0.06 * i, y: 0.05 + 0.1 * (i % 2) };
      const density = densities[i % densities.length];
      return addBox(tank.world, { width: 0.08, height: 0.08, density, ...pose });
    });
    expectCarriedAndNotFlung(tank, boxes);
  },
);

const [FRONT_END, BACK_END] = [0.07, -0.07].map((x) => ({ x, y: 0 }));
const JOINTS = {
  hinges: (anchor) => JointData.revolute(anchor, BACK_END),
  welds: (anchor) => JointData.fixed(anchor, 0, BACK_END, 0),
  ropes: (anchor) => JointData.rope(0.05, anchor, BACK_END),
};
const CHAINS = Object.keys(JOINTS).flatMap((joints) =>
  [[0.002], [0.04], [2, 0.02, 0.3]].map((densities) => ({ joints, densities })),
);

test.each(CHAINS)(
  'a moored chain of density $densities on $joints is not flung',
  async ({ joints, densities }) => {
    const tank = await dryTank(0.04);
    const { world } = tank;
    let last = world.createRigidBody(RigidBodyDesc.fixed().setTranslation(-0.62, 0.1));
    const links = Array.from({ length: 8 }, (_, i) => {
      const density = densities[i % densities.length];
      const pose = { x: -0.48 + 0.14 * i, y: 0.1 };
      const link = addBox(world, { width: 0.12, height: 0.05, density, ...pose });
      world.createImpulseJoint(JOINTS[joints](FRONT_END), last, link, true);
      return (last = link);
    });
    expectCarriedAndNotFlung(tank, links);
  },
);
