import type { Rapier } from '../../demos/scenes/scene.ts';
import { boxRegion } from '../../demos/scenes/tank.ts';
import { bytesPerParticle } from '../format.ts';
import { CROWDED_POOL, POOL, stillTank } from '../layouts.ts';
import type { Part, Row } from '../part.ts';
import { createOurs } from '../simulation.ts';

/** Enough for the optimising compiler, which removes the garbage of boxed numbers. */
const FRAMES = 600;

const LAYOUTS = {
  'small tank': stillTank(1, 0.4),
  pool: POOL,
  'pool with 200 bodies': CROWDED_POOL,
};

function repeat(step: () => void): void {
  for (let frame = 0; frame < FRAMES; frame++) step();
}

/** Pours a tank full in forty parts, so that its memory grows as a tap's would. */
async function pourInParts(RAPIER: Rapier): Promise<Row> {
  const simulation = await createOurs(RAPIER, { ...stillTank(1, 0.4), width: 81 });
  const { fluid } = simulation.scene;
  for (let x = 0.5; x < 39; x++) {
    fluid.step();
    fluid.fill(boxRegion(RAPIER, { x, y: 0 }, { x: x + 1, y: 0.4 }));
  }
  fluid.step();
  const row = {
    scene: 'poured in forty parts',
    particles: fluid.count,
    'bytes a particle': bytesPerParticle(fluid),
  };
  simulation.free();
  return row;
}

export const memory: Part = {
  title: 'Memory held, and garbage made by a steady step',
  async run({ RAPIER, report, measureAllocation }): Promise<void> {
    const garbage = (step: () => void): number | string =>
      measureAllocation ? Math.round(measureAllocation(() => repeat(step)) / FRAMES) : 'unknown';
    const rows: Row[] = [];
    for (const [scene, layout] of Object.entries(LAYOUTS)) {
      const simulation = await createOurs(RAPIER, layout);
      const { world, fluid } = simulation.scene;
      repeat(() => fluid.step());
      rows.push({
        scene,
        particles: fluid.count,
        'bytes a particle': bytesPerParticle(fluid),
        'garbage a step, bytes': garbage(() => fluid.step()),
        'from world.step() alone': garbage(() => world.step()),
      });
      simulation.free();
    }
    report(rows);
    report([await pourInParts(RAPIER)]);
  },
};
