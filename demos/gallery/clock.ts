/** A longer gap between frames means a hidden tab or a debugger, and is not made up for. */
const LONGEST_FRAME = 0.1;
/** Milliseconds of stepping in one frame after which a slow machine gives up on real time. */
const BUDGET = 14;

/** Turns frames of any length into steps of one length. */
export class Clock {
  /** Seconds of real time that have not been simulated yet. */
  private owed = 0;

  constructor(private readonly now = (): number => performance.now()) {}

  /** Calls `step` as often as `elapsed` seconds need, and returns how far into a step to draw. */
  advance(elapsed: number, timestep: number, step: () => void): number {
    const deadline = this.now() + BUDGET;
    this.owed += Math.min(Math.max(elapsed, 0), LONGEST_FRAME);
    while (this.owed >= timestep) {
      step();
      this.owed -= timestep;
      if (this.now() > deadline) this.owed %= timestep;
    }
    return this.owed / timestep;
  }
}
