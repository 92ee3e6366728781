import type { Engine } from './engine.ts';

export type WallPressureMode = 'particle' | 'contactPoint' | 'vertex';

/** The pressure inside the walls, where it is not simply each particle's own. */
export class WallPressure {
  mode: WallPressureMode = 'particle';

  constructor(readonly engine: Engine) {}

  /** Changes the samples' velocities, between the warm start and the pressure sweeps. */
  apply(): void {}
}
