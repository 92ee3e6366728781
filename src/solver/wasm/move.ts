import { earlierEdge, earlierNx, earlierNy, endX, endY, hitCount } from './backstop';
import { lastEdge, lastNx, lastNy, sweepFar, sweepPath } from './backstop';
import { batchEnd } from './batch';
import { MAX_COORDINATE, MAX_SPEED, SKIN, SLOT_MASK, SPEED_BINS } from './constants';
import { at, hashToUnit, intAt, materialOf, particleAt, setIntAt, state } from './state';
import { stride, stripAt } from './state';
import { Hit } from './records/contacts';
import { Particle, Row, Sample } from './records/particles';
import { Strip } from './records/roots';
import { PlacedEdge } from './records/walls';
import { findEdges } from './wall-search';

/** Above this density particles may lie on one point, where the kernel has no slope to part them. */
const HEAP_DENSITY: f32 = 1.1;
const HEAP_JITTER = 0.02;
/** Substeps of travel within which a wall makes a drop's speed count towards the substep limit. */
const LOOK_AHEAD = 2.0;

/** Takes the solved velocities and pressures, and moves the strip's particles through the substep. */
export function moveStrip(index: i32): void {
  const strip = stripAt(index);
  strip.hitsEnd = strip.groups;
  strip.pressureSum = 0;
  strip.compressionSum = 0;
  strip.pressureSquareSum = 0;
  memory.fill(strip.speedBins, 0, SPEED_BINS * 4);
  for (let column = strip.firstColumn; column < strip.endColumn; column++) {
    const columnEnd = intAt(state.columnStarts, column + 1);
    for (let first = intAt(state.columnStarts, column); first < columnEnd;) {
      const end = batchEnd(first, columnEnd);
      takeSolution(strip, first, end);
      moveBatch(strip, first, end, state.dt);
      first = end;
    }
  }
}

/** Keeps the strip's particles out of walls that move while no time passes. */
export function dodgeStrip(index: i32): void {
  const strip = stripAt(index);
  strip.hitsEnd = strip.groups;
  for (let column = strip.firstColumn; column < strip.endColumn; column++) {
    const columnEnd = intAt(state.columnStarts, column + 1);
    for (let first = intAt(state.columnStarts, column); first < columnEnd;) {
      const end = batchEnd(first, columnEnd);
      moveBatch(strip, first, end, 0);
      first = end;
    }
  }
}

function takeSolution(strip: Strip, first: i32, end: i32): void {
  const particles = state.particles;
  const samples = state.samples;
  const rows = state.rows;
  const inverseDt = <f32>(1 / state.dt);
  const lastingRate = state.lastingRate;
  const lastingShare = state.lastingShare;
  let compression: f32 = 0;
  let sum: f32 = 0;
  let squareSum: f32 = 0;
  for (let i = first; i < end; i++) {
    const particle = at<Particle>(particles, i);
    const sample = at<Sample>(samples, i);
    const lightness = sample.lightness;
    let vx = sample.ux * lightness;
    let vy = sample.uy * lightness;
    const squared = vx * vx + vy * vy;
    if (!(squared <= <f32>(MAX_SPEED * MAX_SPEED))) {
      const scale = <f32>MAX_SPEED / sqrt(squared);
      vx = isFinite(squared) ? vx * scale : 0;
      vy = isFinite(squared) ? vy * scale : 0;
    }
    particle.vx = vx;
    particle.vy = vy;
    particle.pressure = at<Row>(rows, i).impulse * inverseDt;
    particle.lastingPressure +=
      lastingRate * (lastingShare * particle.pressure - particle.lastingPressure);
    const head = particle.pressure * lightness * lightness;
    compression += particle.density - 1 + abs(particle.density - 1);
    sum += head;
    squareSum += head * head;
  }
  strip.compressionSum += 0.5 * compression;
  strip.pressureSum += sum;
  strip.pressureSquareSum += squareSum;
}

/** A filled lattice is unstable under pressure. Shaken once, it settles at once and not in fits. */
function isFirstPressed(particle: Particle): bool {
  const fresh = state.lastingRate * (state.lastingShare * particle.pressure);
  return particle.lastingPressure == fresh && fresh > 0;
}

function velocityOf(particle: Particle): v128 {
  return f64x2.promote_low_f32x4(
    v128.load64_zero(changetype<usize>(particle), offsetof<Particle>('vx')),
  );
}

function moveBatch(strip: Strip, first: i32, end: i32, dt: f64): void {
  const particles = state.particles;
  const ahead = f64x2.splat(dt * LOOK_AHEAD);
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  for (let i = first; i < end; i++) {
    const particle = at<Particle>(particles, i);
    const from = v128.load(changetype<usize>(particle));
    const to = f64x2.add(from, f64x2.mul(velocityOf(particle), ahead));
    low = f64x2.pmin(low, f64x2.pmin(from, to));
    high = f64x2.pmax(high, f64x2.pmax(from, to));
  }
  const margin = 2 * SKIN + HEAP_JITTER;
  const x0 = f64x2.extract_lane(low, 0) - margin;
  const y0 = f64x2.extract_lane(low, 1) - margin;
  const x1 = f64x2.extract_lane(high, 0) + margin;
  const y1 = f64x2.extract_lane(high, 1) + margin;
  let edgeCount = findEdges(x0, y0, x1, y1);
  const nearWalls = edgeCount > 0;
  const atTheEdge = max(max(-x0, x1), max(-y0, y1)) > MAX_COORDINATE;

  for (let i = first; i < end; i++) {
    const particle = at<Particle>(particles, i);
    let x = particle.x + dt * particle.vx;
    let y = particle.y + dt * particle.vy;
    if (dt > 0) {
      // Water in free fall needs no short substeps, however fast it is.
      if (nearWalls || particle.pressure > 0) countSpeed(strip, particle);
      if (particle.density > HEAP_DENSITY || isFirstPressed(particle)) {
        x += HEAP_JITTER * (hashToUnit(particle.tag & SLOT_MASK) - 0.5);
        y += HEAP_JITTER * (hashToUnit(~(particle.tag & SLOT_MASK)) - 0.5);
      }
    }
    if (nearWalls) {
      const groups = materialOf(particle).groups;
      let fits = sweepPath(particle.x, particle.y, x, y, groups, edgeCount, SKIN);
      if (fits && hitCount > 0 && !(endX > x0 && endX < x1 && endY > y0 && endY < y1)) {
        // It slid out of the box that was searched, where there may be other edges.
        fits = sweepFar(particle.x, particle.y, x, y, groups, SKIN);
        logHits(strip, i, fits, groups, 0);
        edgeCount = findEdges(x0, y0, x1, y1);
      } else if (hitCount > 0) fits = logHits(strip, i, fits, groups, edgeCount);
      if (!fits) continue;
      x = endX;
      y = endY;
    }
    if (atTheEdge) {
      x = min(max(x, -MAX_COORDINATE), MAX_COORDINATE);
      y = min(max(y, -MAX_COORDINATE), MAX_COORDINATE);
    }
    particle.x = x;
    particle.y = y;
  }
}

/** Logs what the last path met, for `resolveHits`. Returns whether the particle has a place. */
function logHits(strip: Strip, i: i32, fits: bool, groups: u32, edgeCount: i32): bool {
  if (hitCount > 1) logHit(strip, i, earlierEdge, earlierNx, earlierNy);
  logHit(strip, i, lastEdge, lastNx, lastNy);
  if (fits) return true;
  // In the tip of a wedge the sliding does not converge, but staying put is safe.
  const particle = particleAt(i);
  const x = particle.x;
  const y = particle.y;
  if (edgeCount > 0 && sweepPath(x, y, x, y, groups, edgeCount, 0.8 * SKIN) && hitCount == 0) {
    return true;
  }
  changetype<Hit>(strip.hitsEnd - stride<Hit>()).squeezed = 1;
  return false;
}

function logHit(strip: Strip, particle: i32, edge: PlacedEdge, nx: f64, ny: f64): void {
  const hit = changetype<Hit>(strip.hitsEnd);
  strip.hitsEnd += stride<Hit>();
  hit.particle = particle;
  hit.wall = edge.wall;
  hit.body = edge.wall.body;
  hit.nx = <f32>nx;
  hit.ny = <f32>ny;
  hit.squeezed = 0;
}

/** The bin is the exponent and two leading bits of the squared speed. */
function countSpeed(strip: Strip, particle: Particle): void {
  const squared = particle.vx * particle.vx + particle.vy * particle.vy;
  const bin = min(max((reinterpret<i32>(squared) >> 21) - (127 << 2), 0), SPEED_BINS - 1);
  setIntAt(strip.speedBins, bin, intAt(strip.speedBins, bin) + 1);
}
