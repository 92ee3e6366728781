import type { Particles } from '../solver/particles.ts';
import { MAX_SPEED } from '../solver/wasm/constants.ts';
import type { MaterialSettings } from './material.ts';
import type { Units } from './units.ts';

function createColumns(capacity: number) {
  return {
    ids: new Uint32Array(capacity),
    positions: new Float32Array(2 * capacity),
    previousPositions: new Float32Array(2 * capacity),
    velocities: new Float32Array(2 * capacity),
    pressures: new Float32Array(capacity),
    densities: new Float32Array(capacity),
    colors: new Uint32Array(capacity),
    materials: new Uint8Array(capacity),
    /** Each particle's place in the solver's order. */
    indices: new Int32Array(capacity),
  };
}

export type Columns = ReturnType<typeof createColumns>;
const columnNames = Object.keys(createColumns(0)) as (keyof Columns)[];
const LAST_ID = 0xffffffff;

/**
 * What a game sees of the particles: a row for each, in order of id, in the world's units. A row's
 * number is the particle's slot in the solver. The arrays are outside WebAssembly memory, so its
 * growth cannot empty a view that a game holds.
 */
export class ParticleTable {
  columns = createColumns(0);
  nextId = 0;
  version = 0;
  private newSlots = new Int32Array(0);
  private cachedViews: Columns | undefined;

  constructor(
    private readonly particles: Particles,
    private readonly units: Units,
  ) {}

  get count(): number {
    return this.particles.count;
  }

  get bytes(): number {
    const columns = Object.values(this.columns);
    return columns.reduce((sum, column) => sum + column.byteLength, this.newSlots.byteLength);
  }

  /** The columns, cut to `count` rows. */
  get views(): Columns {
    if (this.cachedViews?.ids.length !== this.count) {
      const cut = columnNames.map((name) => [
        name,
        this.columns[name].subarray(0, this.count * this.widthOf(name)),
      ]);
      this.cachedViews = Object.fromEntries(cut) as Columns;
    }
    return this.cachedViews;
  }

  /** Makes room for more particles, or throws with nothing changed. */
  reserve(extra: number): void {
    if (this.nextId + extra > LAST_ID) throw new RangeError('the fluid has used all 2³² ids');
    const wanted = this.count + extra;
    this.particles.reserve(wanted);
    const capacity = this.columns.ids.length;
    if (wanted <= capacity) return;
    const grown = createColumns(Math.max(wanted, Math.ceil(1.25 * capacity), 64));
    for (const name of columnNames) grown[name].set(this.columns[name]);
    this.columns = grown;
    this.newSlots = new Int32Array(grown.ids.length);
    this.cachedViews = undefined;
  }

  /** Adds a particle, for which there must be room, and returns its slot. */
  add(
    x: number,
    y: number,
    vx: number,
    vy: number,
    index: number,
    material: MaterialSettings,
  ): number {
    const { columns } = this;
    const { length } = this.units;
    const slot = this.count;
    this.particles.add(x / length, y / length, limited(vx / length), limited(vy / length), index);
    columns.ids[slot] = this.nextId++;
    columns.positions[2 * slot] = columns.previousPositions[2 * slot] = x;
    columns.positions[2 * slot + 1] = columns.previousPositions[2 * slot + 1] = y;
    columns.velocities[2 * slot] = vx;
    columns.velocities[2 * slot + 1] = vy;
    columns.pressures[slot] = 0;
    columns.densities[slot] = material.density;
    columns.colors[slot] = material.color;
    columns.materials[slot] = index;
    columns.indices[slot] = slot;
    this.version++;
    return slot;
  }

  /** The slot of the particle with this id, or −1. */
  slotOf(id: number): number {
    const { ids } = this.columns;
    let low = 0;
    for (let high = this.count; low < high;) {
      const middle = (low + high) >>> 1;
      if (ids[middle] < id) low = middle + 1;
      else high = middle;
    }
    return low < this.count && ids[low] === id ? low : -1;
  }

  /** Removes the particles in these slots, which may repeat, and returns how many went. */
  remove(slots: readonly number[]): number {
    if (slots.length === 0) return 0;
    const { count, newSlots, columns } = this;
    newSlots.fill(0, 0, count);
    for (const slot of slots) newSlots[slot] = -1;
    let kept = 0;
    for (let start = 0; start < count; start++) {
      if (newSlots[start] < 0) continue;
      let end = start;
      for (; end < count && newSlots[end] >= 0; end++) newSlots[end] = kept + end - start;
      if (kept < start) {
        for (const name of columnNames) {
          const width = this.widthOf(name);
          columns[name].copyWithin(kept * width, start * width, end * width);
        }
      }
      kept += end - start;
      start = end;
    }
    this.particles.renumber(newSlots, columns.indices);
    this.version++;
    return count - kept;
  }

  /** Keeps the present positions as the previous ones. */
  rememberPositions(): void {
    this.views.previousPositions.set(this.views.positions);
    this.version++;
  }

  /** Takes the result of a step. `densities` holds each material's. */
  update(densities: Float64Array): void {
    this.particles.exportTo(this.columns, this.units.length, this.units.pressure, densities);
    this.version++;
  }

  private widthOf(name: keyof Columns): number {
    return this.columns[name].length / this.columns.ids.length || 0;
  }
}

function limited(speed: number): number {
  return Math.min(Math.max(speed, -MAX_SPEED), MAX_SPEED);
}
