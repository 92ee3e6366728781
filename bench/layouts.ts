import type { TankLayout } from '../demos/scenes/benchmark.ts';

const SPACING = 0.02;

export function stillTank(width: number, depth: number): TankLayout {
  const water = { min: { x: -width / 2, y: 0 }, max: { x: width / 2, y: depth } };
  return { spacing: SPACING, width, height: 2 * depth + 1, water };
}

/** 10,000 particles. */
export const POOL = stillTank(10, 0.4);

/** The pool with 200 boxes, each four spacings wide, about to drop into it in two rows. */
export const CROWDED_POOL: TankLayout = {
  ...POOL,
  crates: Array.from({ length: 200 }, (_, index) => ({
    position: { x: 0.049 * (index - 99.5), y: index % 2 === 0 ? 0.46 : 0.56 },
    width: 4 * SPACING,
    height: 4 * SPACING,
    density: 0.3 + 0.1 * (index % 3),
    rotation: 0,
  })),
};

/** 10,000 particles, with room for 200 such boxes side by side. */
export const LONG_POOL = stillTank(25, 0.16);

/** The long pool with the same boxes in one row, two spacings apart. */
export const LONG_CROWDED_POOL: TankLayout = {
  ...LONG_POOL,
  crates: CROWDED_POOL.crates?.map((crate, index) => ({
    ...crate,
    position: { x: 0.124 * (index - 99.5), y: 0.22 },
  })),
};
