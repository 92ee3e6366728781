// Chooses substeps, iterations and stiffness from the water's own speed and pressure.
// Lengths are in spacings, and pressure is per unit density.

/** Spacings that fast water may cross in a substep. */
const TRAVEL = 2;
/** √pressure × dt. Beyond this, pressure acts on a layout that it has already pushed away. */
const PRESSURE_TRAVEL = 1.0;
/** Spacings that sound may cross in a substep of one iteration, in water of `REFERENCE_DIAGONAL`. */
const SOUND_TRAVEL = 4;
const REFERENCE_DIAGONAL = 0.35;
/** How much the deepest water may be compressed. */
const COMPRESSION = 0.012;
/** The least speed of sound, over the speed of fast water and over the natural rate. */
const SOUND_OVER_SPEED = 2;
const SOUND_OVER_RATE = 30;
/** Seconds over which the stiffness follows a rise and a fall of what is needed. */
const RISE_TIME = 0.1;
const FALL_TIME = 0.5;
/** What the rest of a substep costs, in iterations. */
const SUBSTEP_COST = 2;

export class Pacing {
  // What the last substep measured. These three are all that pacing carries between steps.
  speed = 0;
  pressure = 0;
  soundSpeed = 0;

  // The plan for the next substep.
  dt = 0;
  iterations = 1;
  /** The speed of sound that the plan can hold without boiling: less than wanted if limits bind. */
  plannedSoundSpeed = 0;
  /** Including the next. */
  substepsLeft = 0;

  plan(
    timeLeft: number,
    substepsAllowed: number,
    maxIterations: number,
    wallSpeed: number,
    naturalRate: number,
    restDiagonal: number,
  ): void {
    const speed = Math.max(this.speed, wallSpeed);
    const sound = Math.max(
      this.soundSpeed,
      SOUND_OVER_RATE * naturalRate,
      SOUND_OVER_SPEED * speed,
    );
    const rate = Math.max(speed / TRAVEL, Math.sqrt(this.pressure) / PRESSURE_TRAVEL);
    const soundTravel = SOUND_TRAVEL * Math.sqrt(REFERENCE_DIAGONAL / restDiagonal);
    let leastCost = Infinity;
    for (let iterations = 1; iterations <= maxIterations; iterations++) {
      const reach = soundTravel * Math.sqrt(iterations);
      const wanted = Math.max(1, Math.ceil(timeLeft * Math.max(rate, sound / reach) - 1e-3));
      const substeps = Math.min(wanted, substepsAllowed);
      const isSoft = (sound * timeLeft) / substeps > reach * 1.001;
      const cost = isSoft ? 1e9 - iterations : substeps * (SUBSTEP_COST + iterations);
      if (cost >= leastCost) continue;
      leastCost = cost;
      this.substepsLeft = substeps;
      this.dt = timeLeft / substeps;
      this.iterations = iterations;
      this.plannedSoundSpeed = Math.min(sound, reach / this.dt);
    }
    this.soundSpeed = sound;
  }

  /** A sudden change of stiffness would make the water bounce, so it follows the pressure slowly. */
  observe(speed: number, pressure: number): void {
    this.speed = speed;
    this.pressure = pressure;
    const wanted = Math.sqrt(pressure / COMPRESSION);
    const time = wanted > this.soundSpeed ? RISE_TIME : FALL_TIME;
    this.soundSpeed += ((wanted - this.soundSpeed) * this.dt) / (time + this.dt);
  }
}
