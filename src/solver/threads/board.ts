import { MAX_STRIPS } from '../wasm/constants.ts';

/** One thread's pass over one strip. */
export type StripRunner = (strip: number, argument: number) => void;

// Indices of 32-bit words. Those that are polled lie a cache line apart.
/** Changes whenever a pass is posted. Workers wait on it. */
export const TICKET = 0;
export const SLEEPERS = 1;
export const STOPPED = 2;
/** The memory's size, as the caller knows it. */
export const BYTES_IN_KIB = 3;
const PASS = 4;
const STRIP_COUNT = 5;
const ARGUMENT = 6;
/** Strips of this pass that are not finished. The caller waits on it. */
export const UNFINISHED = 16;
export const CALLER_SLEEPS = 17;
/** The length of the text that a failed worker left; 0 while all is well. */
const FAILURE_LENGTH = 18;
/** For each strip, 1 until a thread takes it. */
const OPEN = 32;
const FAILURE = OPEN + MAX_STRIPS;
const MAX_FAILURE_LENGTH = 200;

/** Tickets stay small integers, which no engine boxes. */
const TICKET_MASK = 0xfffffff;

/**
 * The shared words on which the caller posts a pass and every thread takes strips. A thread reads
 * which pass it is only once it holds a strip, so one that comes late cannot run a stale pass.
 */
export class Board {
  readonly words: Int32Array;
  private readonly argument: Float64Array;

  constructor(readonly buffer = new SharedArrayBuffer(4 * (FAILURE + MAX_FAILURE_LENGTH))) {
    this.words = new Int32Array(buffer);
    this.argument = new Float64Array(buffer, 4 * ARGUMENT, 1);
  }

  post(pass: number, argument: number, stripCount: number): void {
    const { words } = this;
    words[PASS] = pass;
    this.argument[0] = argument;
    Atomics.store(words, STRIP_COUNT, stripCount);
    Atomics.store(words, UNFINISHED, stripCount);
    for (let strip = 0; strip < stripCount; strip++) Atomics.store(words, OPEN + strip, 1);
    this.ring();
  }

  stop(): void {
    Atomics.store(this.words, STOPPED, 1);
    this.ring();
  }

  /** Takes this thread's own run of strips, which its cache holds, then what the others have left. */
  work(thread: number, threadCount: number, runners: readonly StripRunner[]): void {
    const count = Atomics.load(this.words, STRIP_COUNT);
    const first = Math.ceil((count * thread) / threadCount);
    const own = Math.ceil((count * (thread + 1)) / threadCount) - first;
    for (let k = 0; k < own; k++) this.take(first + k, runners);
    // Backwards, to meet their owners as late as can be.
    for (let k = count - 1; k >= own; k--) this.take((first + k) % count, runners);
  }

  /** Why a worker gave up; empty if none has. */
  get failure(): string {
    const length = Atomics.load(this.words, FAILURE_LENGTH);
    return length ? String.fromCharCode(...this.words.subarray(FAILURE, FAILURE + length)) : '';
  }

  set failure(reason: string) {
    const length = Math.min(reason.length, MAX_FAILURE_LENGTH);
    for (let i = 0; i < length; i++) this.words[FAILURE + i] = reason.charCodeAt(i);
    Atomics.store(this.words, FAILURE_LENGTH, length);
  }

  private ring(): void {
    const { words } = this;
    Atomics.store(words, TICKET, (words[TICKET] + 1) & TICKET_MASK);
    if (Atomics.load(words, SLEEPERS) > 0) Atomics.notify(words, TICKET);
  }

  private take(strip: number, runners: readonly StripRunner[]): void {
    const { words } = this;
    if (Atomics.compareExchange(words, OPEN + strip, 1, 0) === 0) return;
    runners[words[PASS]](strip, this.argument[0]);
    const wasLast = Atomics.sub(words, UNFINISHED, 1) === 1;
    if (wasLast && Atomics.load(words, CALLER_SLEEPS)) Atomics.notify(words, UNFINISHED);
  }
}
