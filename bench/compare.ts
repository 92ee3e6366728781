import { formatRatio } from './format.ts';
import { timeInTurns } from './measure.ts';
import type { Row } from './part.ts';
import type { OurSimulation } from './simulation.ts';

/**
 * Times variants of a scene in turns, against the first, and frees them. The first step, in which
 * the colliders are read, is given apart.
 */
export function compareVariants(variants: Record<string, OurSimulation>, seconds: number): Row[] {
  const simulations = Object.values(variants);
  const firstSteps = simulations.map((simulation) => simulation.step());
  const times = timeInTurns(simulations, seconds);
  const rows = Object.keys(variants).map((name, index) => ({
    scene: name,
    particles: simulations[index].scene.fluid.count,
    'first step, ms': firstSteps[index].toFixed(0),
    'ms a frame': times[index].toFixed(2),
    cost: formatRatio(times[index] / times[0]),
  }));
  for (const simulation of simulations) simulation.free();
  return rows;
}
