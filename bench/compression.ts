import { kernelValue, resolveKernel } from 'rapier2d-fluid/integrals';
import { FRAMES_PER_SECOND, type Simulation } from './simulation.ts';

/** In spacings. */
const SUPPORT = 2.4;
const FRAMES_PER_SAMPLE = 10;
const kernel = resolveKernel('wendlandC2');

function weight(dx: number, dy: number): number {
  return kernelValue(kernel, Math.sqrt(dx * dx + dy * dy) / SUPPORT);
}

function latticeWeight(): number {
  let sum = 0;
  for (let i = -2; i <= 2; i++) for (let j = -2; j <= 2; j++) sum += weight(i, j);
  return sum;
}

/** How far the particles' SPH densities exceed the lattice's, on average. It needs positions alone. */
function compression(positions: Float32Array, spacing: number): number {
  const points = Array.from({ length: positions.length / 2 }, (_, i) => ({
    x: positions[2 * i] / spacing,
    y: positions[2 * i + 1] / spacing,
    weights: weight(0, 0),
  })).toSorted((a, b) => a.x - b.x);
  points.forEach((a, i) => {
    for (let j = i + 1; j < points.length && points[j].x - a.x < SUPPORT; j++) {
      const b = points[j];
      if (Math.abs(b.y - a.y) >= SUPPORT) continue;
      const shared = weight(b.x - a.x, b.y - a.y);
      a.weights += shared;
      b.weights += shared;
    }
  });
  const rest = latticeWeight();
  const excess = points.reduce((sum, { weights }) => sum + Math.max(weights / rest - 1, 0), 0);
  return excess / points.length;
}

/** Runs the simulation, and returns its mean compression over that time. */
export function meanCompression(simulation: Simulation, spacing: number, seconds: number): number {
  const samples = (seconds * FRAMES_PER_SECOND) / FRAMES_PER_SAMPLE;
  let sum = 0;
  for (let sample = 0; sample < samples; sample++) {
    for (let frame = 0; frame < FRAMES_PER_SAMPLE; frame++) simulation.step();
    sum += compression(simulation.positions(), spacing);
  }
  return sum / samples;
}
