import type { Engine } from '../engine.ts';
import type { MaterialRecord, MaterialWorkRecord } from '../generated/records.ts';
import { Block } from '../heap.ts';
import type { SolverMaterial } from './material.ts';

/** Mixes colours once a step, with the neighbours of its last substep. */
export class ColorMixing {
  /** Gives the colours, by slot. */
  colors = (): Uint32Array => new Uint32Array(0);
  private readonly block: Block;
  private isWanted = false;
  private hasResult = false;
  private elapsed = 0;

  constructor(
    private readonly engine: Engine,
    private readonly work: MaterialWorkRecord,
  ) {
    this.block = new Block(engine.heap);
  }

  begin(): void {
    this.isWanted = false;
    this.elapsed += this.engine.state.dt;
  }

  include(material: SolverMaterial, record: MaterialRecord): void {
    const { support } = this.engine.state;
    const neighbourWeight = (Math.PI * support * support) / 3 - 1;
    const amount = material.mixing * this.elapsed;
    record.mixing = amount / (1 + amount) / neighbourWeight;
    this.isWanted ||= material.mixing > 0;
  }

  apply(): void {
    const { engine, work } = this;
    const { count, dt, timeLeft } = engine.state;
    if (!this.isWanted || timeLeft > 1.001 * dt) return;
    work.colors = this.block.reserve(8 * count);
    work.mixedColors = work.colors + 4 * count;
    engine.heap.i32.set(this.colors(), work.colors / 4);
    engine.run('mixColorsStrip');
    this.hasResult = true;
  }

  /** After each step: hands back the mixed colours, if there are any. */
  deliver(): void {
    const first = this.work.mixedColors / 4;
    const { heap, state } = this.engine;
    if (this.hasResult) this.colors().set(heap.i32.subarray(first, first + state.count));
    this.hasResult = false;
    this.elapsed = 0;
  }
}
