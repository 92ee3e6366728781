import type { FluidOptions, FluidWorld } from 'rapier2d-fluid';
import { BENCHMARK_LAYOUT } from '../../demos/scenes/benchmark.ts';
import type { Rapier } from '../../demos/scenes/scene.ts';
import { GRAVITY } from '../../demos/scenes/tank.ts';
import { formatRatio } from '../format.ts';
import { timeInTurns } from '../measure.ts';
import type { Part, Row } from '../part.ts';
import { createOurs, FRAMES_PER_SECOND } from '../simulation.ts';
import { createTriangleTank, HYDROSTATIC } from '../triangle-tank.ts';

const MODES = ['particle', 'contactPoint', 'vertex'] as const;
const SETTLING_FRAMES = 6 * FRAMES_PER_SECOND;
const MEASURED_FRAMES = 2 * FRAMES_PER_SECOND;
const DISC_RADIUS = 0.2;

/** Lets the water settle, averages each of the numbers that `measure` gives, and frees the scene. */
function settledMeans(fluid: FluidWorld, measure: () => number[]): number[] {
  const means: number[] = [];
  for (let frame = -SETTLING_FRAMES; frame < MEASURED_FRAMES; frame++) {
    fluid.step();
    if (frame < 0) continue;
    measure().forEach((value, i) => (means[i] = (means[i] ?? 0) + value / MEASURED_FRAMES));
  }
  const { world } = fluid;
  fluid.free();
  world.free();
  return means;
}

function rmsSpeed({ velocities, count }: FluidWorld): number {
  return Math.sqrt(velocities.reduce((sum, v) => sum + v * v, 0) / count);
}

function formatError(measured: number, exact: number): string {
  return `${measured > exact ? '+' : ''}${(100 * (measured / exact - 1)).toFixed(1)}%`;
}

async function stillWater(RAPIER: Rapier, options: FluidOptions): Promise<Row> {
  const still = await createTriangleTank(RAPIER, 1, options);
  still.fill();
  const [noise] = settledMeans(still.fluid, () => [rmsSpeed(still.fluid)]);
  const { fluid, fill } = await createTriangleTank(RAPIER, 1, options);
  const disc = fluid.world.createCollider(
    RAPIER.ColliderDesc.ball(DISC_RADIUS).setTranslation(0, 0.5),
  );
  fill();
  const [lift] = settledMeans(fluid, () => [fluid.forceOn(disc).y]);
  return {
    'still water, rms m/s': noise.toFixed(4),
    'lift on a disc': formatError(lift, GRAVITY * Math.PI * DISC_RADIUS ** 2),
  };
}

async function wallForces(RAPIER: Rapier, cuts: number, options: FluidOptions): Promise<Row> {
  const { fluid, fill, wallForces: read } = await createTriangleTank(RAPIER, cuts, options);
  fill();
  const [floor, side] = settledMeans(fluid, () => Object.values(read()));
  return {
    [`floor, ${8 * cuts} triangles`]: floor.toFixed(3),
    [`side, ${8 * cuts}`]: side.toFixed(3),
  };
}

export const wallPressure: Part = {
  title: 'The three wall pressures: noise, buoyancy, cost, and 8 triangles against 800',
  async run({ RAPIER, report }): Promise<void> {
    const dams = await Promise.all(
      MODES.map((mode) => createOurs(RAPIER, BENCHMARK_LAYOUT, { wallPressure: mode })),
    );
    const times = timeInTurns(dams, 3);
    for (const dam of dams) dam.free();

    const quality: Row[] = [];
    const forces: Row[] = [];
    for (const [index, mode] of MODES.entries()) {
      const options = { wallPressure: mode };
      const cost = formatRatio(times[index] / times[0]);
      quality.push({ mode, ...(await stillWater(RAPIER, options)), 'cost of a dam break': cost });
      const coarse = await wallForces(RAPIER, 1, options);
      forces.push({ mode, ...coarse, ...(await wallForces(RAPIER, 100, options)) });
    }
    const exact = [HYDROSTATIC.floor, HYDROSTATIC.side].map((force) => force.toFixed(3));
    const headings = Object.keys(forces[0]).slice(1);
    forces.push({
      mode: 'exact',
      ...Object.fromEntries(headings.map((h, i) => [h, exact[i % 2]])),
    });
    report(quality);
    report(forces);
  },
};
