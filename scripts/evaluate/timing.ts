const TURNS = 7;
const MILLISECONDS_PER_TURN = 25;

/** Microseconds for one run of each job: the best of several turns, taken in rotation. */
export function timeJobs(jobs: (() => unknown)[]): number[] {
  const best = jobs.map(() => Infinity);
  for (let turn = 0; turn < TURNS; turn++) {
    jobs.forEach((job, i) => {
      const start = performance.now();
      let runs = 0;
      for (; performance.now() - start < MILLISECONDS_PER_TURN; runs++) job();
      best[i] = Math.min(best[i], (1000 * (performance.now() - start)) / runs);
    });
  }
  return best;
}
