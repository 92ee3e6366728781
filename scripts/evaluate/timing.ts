const TURNS = 7;
/** Long enough for the clock, and short enough that some batches escape interruption. */
const MILLISECONDS_PER_BATCH = 1;

/** Microseconds for one run of each job: the best batch over several turns, taken in rotation. */
export function timeJobs(jobs: (() => unknown)[], millisecondsPerTurn = 25): number[] {
  const best = jobs.map(() => Infinity);
  for (let turn = 0; turn < TURNS; turn++) {
    jobs.forEach((job, i) => {
      const end = performance.now() + millisecondsPerTurn;
      do best[i] = Math.min(best[i], timeBatch(job));
      while (performance.now() < end);
    });
  }
  return best;
}

function timeBatch(job: () => unknown): number {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    job();
    const elapsed = performance.now() - start;
    if (elapsed >= MILLISECONDS_PER_BATCH) return (1000 * elapsed) / runs;
  }
}
