import { materialPresets } from 'rapier2d-fluid';
import type { TankLayout } from '../../demos/scenes/benchmark.ts';
import { compareVariants } from '../compare.ts';
import type { Part } from '../part.ts';
import { createOurs, type OurSimulation } from '../simulation.ts';

/** A block of 5,000 particles, at a spacing that the presets are made for. */
const LAYOUT: TankLayout = {
  spacing: 0.03,
  width: 8,
  height: 6,
  water: { min: { x: -4, y: 0 }, max: { x: -1, y: 1.5 } },
};

const LIQUIDS = { ...materialPresets, 'viscosity 1,000': { viscosity: 1000 } };

export const materials: Part = {
  title: 'A dam break of each preset, and of tar, against water',
  async run({ RAPIER, report }): Promise<void> {
    const variants: Record<string, OurSimulation> = {};
    for (const [name, material] of Object.entries(LIQUIDS)) {
      variants[name] = await createOurs(RAPIER, LAYOUT, material);
    }
    report(compareVariants(variants, 3));
  },
};
