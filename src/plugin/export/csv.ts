import { checkFluid } from '../checks.ts';
import type { FluidWorld } from '../fluid-world.ts';
import { formatFloat, lines } from './text.ts';

/** The present frame as CSV: a header, then a row for each particle, in the world's units. */
export function exportCsv(fluid: FluidWorld): string {
  checkFluid(fluid);
  const { ids, positions, velocities, pressures, densities } = fluid;
  const { materialIndices, colors, userData } = fluid;
  const rows = lines(fluid.count, (i) => {
    const motion = [
      positions[2 * i],
      positions[2 * i + 1],
      velocities[2 * i],
      velocities[2 * i + 1],
    ];
    const floats = [...motion, pressures[i], densities[i]].map(formatFloat);
    return [ids[i], ...floats, materialIndices[i], colors[i], userData[i]].join(',');
  });
  return `id,x,y,vx,vy,pressure,density,material,color,userData\n${rows}`;
}
