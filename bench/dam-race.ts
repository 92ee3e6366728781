import { BENCHMARK_LAYOUT } from '../demos/scenes/benchmark.ts';
import { advance, timeInTurns, volumeError } from './measure.ts';
import type { Simulation } from './simulation.ts';

export const TIMED_SECONDS = 3;

export interface Result {
  /** Mean milliseconds a frame. */
  time: number;
  /** −0.01 means that the water has lost 1% of its volume. */
  volume: number;
}

/** On the benchmark scene: the time over the first 3 s, and the volume from 8 s to 10 s. */
export function raceDamBreak(simulations: Simulation[], layout = BENCHMARK_LAYOUT): Result[] {
  const times = timeInTurns(simulations, TIMED_SECONDS);
  return simulations.map((simulation, index) => {
    advance(simulation, 5);
    const volume = volumeError(simulation, layout, { height: 0.3 }, 2);
    return { time: times[index], volume };
  });
}
