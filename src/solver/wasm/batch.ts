import { BATCH_SIZE } from './constants';
import { particleAt } from './state';

/** A batch ends at a gap this wide, so that its box does not take in the walls of the gap. */
const MAX_BATCH_HEIGHT = 16.0;

/** The end of the run of particles from `first` that share one search of the walls. */
export function batchEnd(first: i32, columnEnd: i32): i32 {
  let end = min(first + BATCH_SIZE, columnEnd);
  const top = particleAt(first).y + MAX_BATCH_HEIGHT;
  while (end > first + 1 && particleAt(end - 1).y > top) end = first + ((end - first) >> 1);
  return end;
}
