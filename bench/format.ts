import type { FluidWorld } from 'rapier2d-fluid';
import { VOLUME_TOLERANCE } from './measure.ts';

export function formatRatio(ratio: number): string {
  return `${ratio.toFixed(2)}×`;
}

export function formatRange(ratios: number[]): string {
  return `${formatRatio(Math.min(...ratios))} to ${formatRatio(Math.max(...ratios))}`;
}

export function formatVolume(error: number): string {
  const percent = `${error > 0 ? '+' : ''}${(100 * error).toFixed(1)}%`;
  return Math.abs(error) <= VOLUME_TOLERANCE ? percent : `${percent} (out of tolerance)`;
}

export function bytesPerParticle(fluid: FluidWorld): number {
  return Math.round(fluid.stats.memoryBytes / fluid.count);
}
