import { checkFinite, checkInteger, checkPositive } from './checks.ts';
import type { MaterialSet } from './material-set.ts';
import type { FluidMaterial } from './material.ts';
import type { Traits } from './particle-table.ts';

export interface TraitOptions {
  /** @default the fluid's default material */
  material?: FluidMaterial;
  /** 0xRRGGBB, or `null` for the material's. @default null */
  color?: number | null;
  /** Seconds until the particles are removed. @default Infinity */
  lifetime?: number;
  /** Any finite number, which stays with each particle. @default 0 */
  userData?: number;
}

export const defaultTraits: Traits = { material: 0, color: null, lifetime: Infinity, userData: 0 };
export const TRAIT_KEYS = Object.keys(defaultTraits);

/** `base` with the changes made, if they are sound. */
export function resolveTraits(materials: MaterialSet, base: Traits, changes: TraitOptions): Traits {
  const { color = base.color, lifetime = base.lifetime, userData = base.userData } = changes;
  if (color !== null) checkInteger('color', color, 0, 0xffffff);
  if (lifetime !== Infinity) checkPositive('lifetime', lifetime);
  checkFinite(userData, 'userData');
  const material =
    changes.material === undefined ? base.material : materials.indexOf(changes.material);
  return { material, color, lifetime, userData };
}
