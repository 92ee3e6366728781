import type { Engine } from '../../solver/engine.ts';

const MAX_SLICES = 16;
const LEAST_SLICE = 256;
/** In spacings, beyond the support: for water that is set moving within the step. */
const MARGIN = 4;

/** A few boxes, in the world's units, that hold all the places the water can get to in a step. */
export class WaterReach {
  /** minX, minY, maxX, maxY for each box. */
  readonly boxes = new Float64Array(4 * (MAX_SLICES + 1));
  count = 0;
  private readonly out: number;

  constructor(
    private readonly engine: Engine,
    private readonly spacing: number,
  ) {
    this.out = engine.heap.allocate(32);
  }

  /** The particles are in order of x, so equal runs of them are slices of the water. */
  measure(duration: number, fall: number): void {
    const { heap, state, passes } = this.engine;
    const size = Math.max(LEAST_SLICE, Math.ceil(state.count / MAX_SLICES));
    this.count = 0;
    for (let first = 0; first < state.count; first += size, this.count++) {
      passes.measureReach(first, Math.min(first + size, state.count), duration, this.out);
      for (let k = 0; k < 4; k++) {
        this.boxes[4 * this.count + k] = heap.f64[this.out / 8 + k] * this.spacing;
      }
    }
    this.widen((state.support + MARGIN) * this.spacing + fall);
  }

  widen(distance: number): void {
    for (let k = 0; k < 4 * this.count; k++) this.boxes[k] += k & 2 ? distance : -distance;
  }

  /** Takes in one more place. All of them share a last box, which `beginExtra` starts. */
  include(minX: number, minY: number, maxX: number, maxY: number): void {
    const { boxes } = this;
    const k = 4 * (this.count - 1);
    const margin = MARGIN * this.spacing;
    boxes[k] = Math.min(boxes[k], minX - margin);
    boxes[k + 1] = Math.min(boxes[k + 1], minY - margin);
    boxes[k + 2] = Math.max(boxes[k + 2], maxX + margin);
    boxes[k + 3] = Math.max(boxes[k + 3], maxY + margin);
  }

  beginExtra(): void {
    const k = 4 * this.count++;
    this.boxes.fill(Infinity, k, k + 2).fill(-Infinity, k + 2, k + 4);
  }

  meets(minX: number, minY: number, maxX: number, maxY: number): boolean {
    const { boxes } = this;
    for (let k = 0; k < 4 * this.count; k += 4) {
      if (
        boxes[k] <= maxX &&
        boxes[k + 1] <= maxY &&
        boxes[k + 2] >= minX &&
        boxes[k + 3] >= minY
      ) {
        return true;
      }
    }
    return false;
  }
}
