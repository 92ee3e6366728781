import { binaryBase64 } from './generated/binary.ts';
import type { Passes } from './generated/passes.ts';
import { ChordRecord, CrossingRecord, PlacedEdgeRecord } from './generated/records.ts';
import { ScratchRecord, StateRecord } from './generated/records.ts';
import { Block, Heap, MAX_PAGES } from './heap.ts';
import { BATCH_SIZE, NEIGHBOUR_SCRATCH_BYTES } from './wasm/constants.ts';

/** The passes that run once for each strip, in any order or at once. */
export type StripPass = Extract<keyof Passes, `${string}${'Strip' | 'Interior' | 'Seam'}`>;

let compiled: Promise<WebAssembly.Module> | undefined;

function compile(): Promise<WebAssembly.Module> {
  const binary = Uint8Array.from(atob(binaryBase64), (character) => character.charCodeAt(0));
  if (!WebAssembly.validate(binary)) {
    throw new Error('rapier2d-fluid needs WebAssembly with 128-bit SIMD, which this engine lacks');
  }
  return WebAssembly.compile(binary);
}

/** One instance of the WebAssembly passes, with its memory. */
export class Engine {
  readonly state: StateRecord;
  /** Threads at work, and why that is fewer than were asked for. */
  readonly threads: number = 1;
  readonly threadsNote: string = '';
  private readonly scratch: ScratchRecord;
  private readonly scratchBlock: Block;

  static async create(_threads: number): Promise<Engine> {
    const module = await (compiled ??= compile());
    const memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES });
    const { exports } = await WebAssembly.instantiate(module, { env: { memory } });
    return new Engine(new Heap(memory), exports as unknown as Passes);
  }

  private constructor(
    readonly heap: Heap,
    readonly passes: Passes,
  ) {
    this.state = new StateRecord(heap, heap.allocate(StateRecord.bytes));
    this.scratch = new ScratchRecord(heap, heap.allocate(ScratchRecord.bytes));
    this.scratch.neighbours = heap.allocate(NEIGHBOUR_SCRATCH_BYTES);
    this.scratch.neighbourEnds = heap.allocate(4 * BATCH_SIZE);
    this.scratchBlock = new Block(heap);
    passes.attach(this.state.address, this.scratch.address);
  }

  free(): void {}

  /** Makes room for a search that finds every wall and every edge. */
  reserveScratch(wallCount: number, edgeCount: number): void {
    const { scratch } = this;
    const edgeBytes = PlacedEdgeRecord.bytes + ChordRecord.bytes + 2 * CrossingRecord.bytes;
    scratch.edges = this.scratchBlock.reserve(edgeCount * edgeBytes + 4 * wallCount);
    scratch.chords = scratch.edges + edgeCount * PlacedEdgeRecord.bytes;
    scratch.crossings = scratch.chords + edgeCount * ChordRecord.bytes;
    scratch.walls = scratch.edges + edgeCount * edgeBytes;
  }

  /** Runs a pass on every strip, and returns when all are done. */
  run(pass: StripPass, argument = 0): void {
    const runStrip: (strip: number, argument: number) => void = this.passes[pass];
    for (let strip = 0; strip < this.state.stripCount; strip++) runStrip(strip, argument);
  }
}
