/** In m/s². It sets the scale of accelerations in a world that has less gravity, or none. */
export const EARTH_GRAVITY = 9.81;

/** The solver's units of length and mass, in the world's. Time is in seconds in both. */
export class Units {
  /** The default material's density. */
  density = 1;

  constructor(readonly length: number) {}

  get mass(): number {
    return this.density * this.length * this.length;
  }

  get pressure(): number {
    return this.mass;
  }

  get impulse(): number {
    return this.mass * this.length;
  }

  get inertia(): number {
    return this.mass * this.length * this.length;
  }
}
