// What the strips measured in the last substep, summed in a fixed order.
import type { Engine } from './engine.ts';
import { SPEED_BINS } from './wasm/constants.ts';
import type { Workspace } from './workspace.ts';

/** This share of the particles, the very fastest, does not set the substep for the rest. */
const STRAYS = 0.005;

export function fastSpeed({ heap, state }: Engine, workspace: Workspace): number {
  let faster = 0;
  for (let bin = SPEED_BINS - 1; bin > 0; bin--) {
    for (let s = 0; s < state.stripCount; s++) {
      faster += heap.i32[workspace.stripAt(s).speedBins / 4 + bin];
    }
    if (faster > STRAYS * state.count)
      return Math.sqrt((1.125 + (bin & 3) / 4) * ((1 << (bin >> 2)) >>> 0));
  }
  return 0;
}

/** 1.5 Σp² / Σp: the pressure at the bottom of a still tank, and blind to spray. */
export function deepPressure({ state }: Engine, workspace: Workspace): number {
  let sum = 0;
  let squareSum = 0;
  for (let s = 0; s < state.stripCount; s++) {
    sum += workspace.stripAt(s).pressureSum;
    squareSum += workspace.stripAt(s).pressureSquareSum;
  }
  return sum > 0 ? (1.5 * squareSum) / sum : 0;
}

export function meanCompression({ state }: Engine, workspace: Workspace): number {
  let sum = 0;
  for (let s = 0; s < state.stripCount; s++) sum += workspace.stripAt(s).compressionSum;
  return sum / state.count;
}
