// Reproduces the paper's evaluation, and draws the pictures of docs/method.md.
import { readFileSync } from 'node:fs';
import {
  integrateTriangle,
  kernelNames,
  type TriangleIntegral,
  type TriangleQuery,
} from 'rapier2d-fluid/integrals';
import { saveAsset } from './assets.ts';
import { errorOf } from './evaluate/collapsed-gauss.ts';
import { convergencePicture, measureConvergence } from './evaluate/convergence.ts';
import {
  largeTrianglePicture,
  meshPicture,
  smallTrianglePicture,
} from './evaluate/field-pictures.ts';
import { integrateMesh, MESH_FIELDS, MESH_TOLERANCE, squareMesh } from './evaluate/meshes.ts';
import { printTable } from './table.ts';

const MESHES = 100;

function reportMeshTests(): void {
  console.log(`Largest error of the value or the gradient, over ${MESHES} meshes of [−1, 1]²\n`);
  const rows = kernelNames.map((kernel) => {
    const row: Record<string, string> = { Kernel: kernel };
    for (const count of [8, 96] as const) {
      const meshes = Array.from({ length: MESHES }, (_, i) => squareMesh(count, i + 1));
      for (const field of MESH_FIELDS) {
        const error = Math.max(
          ...meshes.map((mesh) => errorOf(integrateMesh(mesh, field, kernel), field.exact)),
        );
        const passed = error <= MESH_TOLERANCE;
        if (!passed) process.exitCode = 1;
        row[`${field.name}, ${count} triangles`] =
          error.toExponential(1) + (passed ? '' : ' TOO LARGE');
      }
    }
    return row;
  });
  printTable(rows);
}

function reportReferenceValues(): void {
  const file = new URL('../test/data/triangle-integrals.json', import.meta.url);
  const rows: (TriangleQuery & TriangleIntegral)[] = JSON.parse(readFileSync(file, 'utf8'));
  const errors = rows.map((row) => {
    const { value, gradient } = integrateTriangle(row);
    const gradientError = Math.hypot(gradient.x - row.gradient.x, gradient.y - row.gradient.y);
    return Math.max(Math.abs(value - row.value), row.support * gradientError);
  });
  errors.sort((a, b) => a - b);
  const [median, largest] = [errors[errors.length >> 1], errors.at(-1)!].map((error) =>
    error.toExponential(1),
  );
  console.log(
    `Against ${rows.length} reference values: median error ${median}, largest ${largest}\n`,
  );
}

function reportConvergence(): void {
  const cases = measureConvergence();
  const rows = cases.flatMap(({ title, gauss, ours }) =>
    [...gauss.filter(({ n }) => [16, 64, 256].includes(n)), ours].map((run) => ({
      Case: title,
      Method: 'n' in run ? `Gauss ${run.n}²` : 'integrateTriangle',
      'Error of value': run.value.toExponential(1),
      'Error of gradient': run.gradient.toExponential(1),
      µs: run.microseconds.toFixed(0),
    })),
  );
  printTable(rows);
  saveAsset('integrals-convergence.svg', convergencePicture(cases));
}

reportMeshTests();
reportReferenceValues();
reportConvergence();
saveAsset('integrals-meshes.svg', meshPicture());
saveAsset('integrals-small-triangle.svg', smallTrianglePicture());
saveAsset('integrals-large-triangle.svg', largeTrianglePicture());
