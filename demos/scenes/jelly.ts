import type { SoftBody, SoftBodyDesc, Vector, World } from '@dimforge/rapier2d';
import type { Rapier } from './scene.ts';

export interface JellyOptions {
  /** Its middle. */
  position: Vector;
  width: number;
  height: number;
  /** Squares of two cells each, across and up. */
  columns: number;
  rows: number;
  /** Water's is 1. @default 0.5 */
  density?: number;
  /** Young's modulus, in force per length. @default 100 */
  stiffness?: number;
}

/** An elastic block. Node `column × (rows + 1) + row` counts from the bottom left. */
export function jellyDesc(RAPIER: Rapier, options: JellyOptions): SoftBodyDesc {
  const { position, width, height, columns, rows, density = 0.5, stiffness = 100 } = options;
  const material = new RAPIER.SoftBodyMaterial();
  material.youngModulus = stiffness;
  return RAPIER.SoftBodyDesc.grid(position, { x: width / 2, y: height / 2 }, columns + 1, rows + 1)
    .setMaterial(material)
    .setCellModel(RAPIER.SoftBodyCellModel.Corotational)
    .setSolver(RAPIER.SoftBodySolver.Fem)
    .setMass(density * width * height)
    .setParticleRadius(Math.min(width / columns, height / rows) / 10);
}

export function createJelly(RAPIER: Rapier, world: World, options: JellyOptions): SoftBody {
  return world.createSoftBody(jellyDesc(RAPIER, options));
}
