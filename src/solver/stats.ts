/** Milliseconds spent in each phase of the last step. */
export interface PhaseTimes {
  /** All of the below. Rapier's own step is not counted. */
  total: number;
  /** Reading colliders and bodies, and handing forces back. */
  coupling: number;
  sorting: number;
  /** Neighbours, wall terms and density, which share one pass. */
  density: number;
  /** Viscosity, surface tension and the like. */
  forces: number;
  pressure: number;
  /** Moving the particles, with the swept test against walls. */
  moving: number;
  /** Filling the views. */
  output: number;
}

export interface SolverStats {
  substeps: number;
  /** Pressure iterations, summed over the substeps. */
  iterations: number;
  /** Mean compression in the last substep: 0.01 is 1%. */
  densityError: number;
  /** Whether `maxSubsteps` or `maxIterations` made the water softer than it would have been. */
  limited: boolean;
  time: PhaseTimes;
}

export function emptyStats(): SolverStats {
  const time = {
    total: 0,
    coupling: 0,
    sorting: 0,
    density: 0,
    forces: 0,
    pressure: 0,
    moving: 0,
    output: 0,
  };
  return { substeps: 0, iterations: 0, densityError: 0, limited: false, time };
}

/** Charges the time since the last lap to a phase. */
export class Stopwatch {
  private last = 0;
  private readonly phases: (keyof PhaseTimes)[];

  constructor(private readonly times: PhaseTimes) {
    this.phases = Object.keys(times) as (keyof PhaseTimes)[];
  }

  reset(): void {
    for (const phase of this.phases) this.times[phase] = 0;
    this.resume();
  }

  resume(): void {
    this.last = performance.now();
  }

  lap(phase: keyof PhaseTimes): void {
    const now = performance.now();
    this.times[phase] += now - this.last;
    this.times.total += now - this.last;
    this.last = now;
  }
}
