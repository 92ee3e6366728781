import type { Rapier } from '../demos/scenes/scene.ts';
import type { Row } from '../scripts/table.ts';
import type { LiquidFun } from './liquidfun.ts';

export type { Row };

/** All that a part needs from Node or from the browser. */
export interface Host {
  RAPIER: Rapier;
  liquidFun: LiquidFun;
  /** Shows a table. The rows' keys are its headings. */
  report(rows: Row[]): void;
  /** Keeps a file under `assets/`, where the host can write. */
  saveAsset?(name: string, text: string): void;
  /** Bytes of JavaScript heap in use after a full collection, where the host can tell. */
  measureHeap?(): number;
  /** Bytes of JavaScript heap that `work` allocates, where the host can tell. */
  measureAllocation?(work: () => void): number;
}

/** One benchmark of the suite. */
export interface Part {
  title: string;
  run(host: Host): Promise<void>;
}
