import type { Engine } from './engine.ts';
import { MaterialRecord } from './generated/records.ts';

/** A particle's tag has eight bits for its material. */
export const MAX_MATERIALS = 256;

/** A material in the solver's units. */
export interface SolverMaterial {
  mass: number;
  groups: number;
}

export class MaterialTable {
  /** Whether every particle has a mass of 1. */
  hasUnitMasses = true;
  /** The fewest substeps a second that the explicit forces are stable with. */
  leastRate = 0;

  constructor(private readonly engine: Engine) {
    engine.state.materials = engine.heap.allocate(MAX_MATERIALS * MaterialRecord.bytes);
  }

  /** Changes the samples' velocities, between the warm start and the pressure sweeps. */
  applyForces(): void {}

  set(materials: readonly SolverMaterial[]): void {
    const record = new MaterialRecord(this.engine.heap);
    materials.forEach((material, index) => {
      record.at(this.engine.state.materials, index);
      record.lightness = 1 / Math.sqrt(material.mass);
      record.groups = material.groups;
    });
    this.hasUnitMasses = materials.every((material) => material.mass === 1);
  }
}
