// The pressure that the particles themselves put on a point of a wall, which film.ts corrects.
import { evaluateKernel } from './kernel';
import { Contact } from './records/contacts';
import { KernelPiece } from './records/roots';
import { FilmPoint, Wall } from './records/walls';
import { at, particleAt, sampleAt, state, sumLanes } from './state';
import { integrateStub, lineMass } from './stub';

/** Σ p W over the particles that touch the wall, which is the pressure that they put on this point. */
export function measurePressure(wall: Wall, point: FilmPoint): f64 {
  if (point.pressure >= 0) return point.pressure;
  const reach = state.support * state.support;
  let pressure: f64 = 0;
  let heads: f64 = 0;
  let previous = -1;
  for (let c = wall.lastContact; c; c = changetype<Contact>(c).previous) {
    const index = changetype<Contact>(c).particle;
    const particle = particleAt(index);
    const dx = particle.x - point.x;
    const dy = particle.y - point.y;
    const isNew = index != previous;
    previous = index;
    if (!isNew || dx * dx + dy * dy >= reach || dx * point.nx + dy * point.ny < -0.5) continue;
    const weight = 0.25 * sumLanes(evaluateKernel(f32x4.splat(<f32>sqrt(dx * dx + dy * dy))));
    const share =
      (weight * particle.pressure * guardFactor(changetype<Contact>(c).distance)) / state.volume;
    pressure += share;
    heads += share * sampleAt(index).lightness * sampleAt(index).lightness;
  }
  point.pressure = max(pressure, 0);
  point.density = heads > 0 ? pressure / heads : 1;
  return point.pressure;
}

/** How much harder than W alone a particle pushes on a flat wall at this distance. */
function guardFactor(distance: f64): f64 {
  if (distance >= at<KernelPiece>(state.pieces, -1).radius) return 1;
  integrateStub(distance + 1e-9, -Infinity, Infinity, -1);
  const guarded = lineMass;
  integrateStub(distance + 1e-9, -Infinity, Infinity, 0);
  return guarded / lineMass;
}
