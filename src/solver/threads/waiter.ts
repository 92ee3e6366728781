import { RINGING, SLEEPERS, TICKET } from './board.ts';

/** Milliseconds: longer than the serial work between two passes, and short beside a frame. */
const SPIN_TIME = 0.5;
const SPINS_PER_CLOCK = 512;
/** About half a step's passes. */
const QUIET_WAITS = 16;

/**
 * How a worker waits for the next pass: it spins for a while, then sleeps. A worker that has finished
 * a pass before the caller is back from waking it has been given the caller's core. Spinning would
 * only keep the caller out, so for the next few passes it sleeps at once.
 */
export class Waiter {
  private quietWaits = 0;

  constructor(private readonly words: Int32Array) {}

  awaitTicket(seen: number): void {
    const { words } = this;
    const deadline = performance.now() + SPIN_TIME;
    do {
      for (let spin = 0; spin < SPINS_PER_CLOCK; spin++) {
        if (Atomics.load(words, TICKET) !== seen) return;
      }
      const isRinging = Atomics.load(words, RINGING) && Atomics.load(words, TICKET) === seen;
      if (isRinging) this.quietWaits = QUIET_WAITS;
    } while (this.quietWaits === 0 && performance.now() < deadline);
    if (this.quietWaits > 0) this.quietWaits--;
    Atomics.add(words, SLEEPERS, 1);
    Atomics.wait(words, TICKET, seen);
    Atomics.sub(words, SLEEPERS, 1);
  }
}
