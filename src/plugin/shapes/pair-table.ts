const keyValues = new Float64Array(2);
const keyWords = new Int32Array(keyValues.buffer);

/** Numbers distinct pairs of numbers from 0 up. A Map with string keys is ten times slower. */
export class PairTable {
  /** The two numbers of each pair, in the order that they were added. */
  readonly pairs: Float64Array;
  count = 0;
  private readonly slots: Int32Array;

  constructor(capacity: number) {
    this.pairs = new Float64Array(2 * capacity);
    this.slots = new Int32Array(2 << (32 - Math.clz32(capacity))).fill(-1);
  }

  /** The pair's number, or -1. */
  find(a: number, b: number): number {
    return this.slots[this.slotOf(a, b)];
  }

  /** The pair's number, a new one if need be. */
  add(a: number, b: number): number {
    const slot = this.slotOf(a, b);
    if (this.slots[slot] < 0) {
      this.pairs[2 * this.count] = a;
      this.pairs[2 * this.count + 1] = b;
      this.slots[slot] = this.count++;
    }
    return this.slots[slot];
  }

  private slotOf(a: number, b: number): number {
    const { slots, pairs } = this;
    // Adding zero turns −0 into 0.
    keyValues[0] = a + 0;
    keyValues[1] = b + 0;
    let hash = 0;
    for (let word = 0; word < 4; word++) {
      hash = Math.imul(hash ^ keyWords[word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x85ebca6b);
    for (let slot = hash ^ (hash >>> 16); ; slot++) {
      slot &= slots.length - 1;
      const id = slots[slot];
      if (id < 0 || (pairs[2 * id] === a && pairs[2 * id + 1] === b)) return slot;
    }
  }
}
