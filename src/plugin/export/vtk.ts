import { checkFluid } from '../checks.ts';
import type { FluidWorld } from '../fluid-world.ts';
import { formatFloat, lines } from './text.ts';

const VTK_VERTEX = 1;

/** The present frame as a legacy VTK file, which ParaView opens: a vertex for each particle. */
export function exportVtk(fluid: FluidWorld): string {
  checkFluid(fluid);
  const { count } = fluid;
  const vectors = (pairs: Float32Array): string =>
    lines(count, (i) => `${formatFloat(pairs[2 * i])} ${formatFloat(pairs[2 * i + 1])} 0`);
  const scalars = (name: string, type: string, values: ArrayLike<number>): string =>
    `${name} 1 ${count} ${type}\n` +
    lines(count, (i) => (type === 'float' ? formatFloat(values[i]) : values[i]));
  const fields = [
    scalars('id', 'unsigned_int', fluid.ids),
    scalars('pressure', 'float', fluid.pressures),
    scalars('density', 'float', fluid.densities),
    scalars('material', 'int', fluid.materialIndices),
    scalars('color', 'int', fluid.colors),
    scalars('userData', 'double', fluid.userData),
  ];
  return [
    '# vtk DataFile Version 3.0\n',
    `rapier2d-fluid, time ${fluid.time}, spacing ${fluid.spacing}\n`,
    'ASCII\nDATASET UNSTRUCTURED_GRID\n',
    `POINTS ${count} float\n${vectors(fluid.positions)}`,
    `CELLS ${count} ${2 * count}\n${lines(count, (i) => `1 ${i}`)}`,
    `CELL_TYPES ${count}\n${lines(count, () => VTK_VERTEX)}`,
    `POINT_DATA ${count}\n`,
    `VECTORS velocity float\n${vectors(fluid.velocities)}`,
    `FIELD particles ${fields.length}\n${fields.join('')}`,
  ].join('');
}
