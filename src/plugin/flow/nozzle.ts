// Finds room for one emitter's water. Lengths are in spacings.
import type { StepSettings } from '../../solver/solver.ts';
import { MAX_COORDINATE } from '../../solver/wasm/constants.ts';
import { probe } from '../queries/probe.ts';
import type { Simulation } from '../simulation.ts';
import type { Births } from './births.ts';
import type { LiveEmitter } from './emitter.ts';
import type { Jet } from './jet.ts';

/** A path is tested at points less than twice the clearance apart, so no wall is too thin to stop it. */
const WALL_CLEARANCE = 0.25;
const PATH_PITCH = 0.45;
const LONGEST_PATH = 2000;
/** A gap to other water of this share of the jet's own pitch counts as open air. */
const OPEN_GAP = 0.85;
/** Under water a particle is squeezed into the widest gap nearby, if that is at least this wide. */
const LEAST_GAP = 0.5;
/** Where those gaps are looked for: along the jet and across it. */
const NEARBY = [0.35, 0, 0.2, 0.4, 0.2, -0.4, -0.15, 0.4, -0.15, -0.4, 0.7, 0, 0.6, 0.4, 0.6, -0.4];
/** It stalls against this many times the weight of the water above it, and this much more depth. */
const STALL_FACTOR = 1.5;
const STALL_DEPTH = 10;
/** Rows that may be owed, and rows in one step. */
const MOST_OWED = 2;
const MOST_ROWS = 1024;

export class Nozzle {
  private emitter!: LiveEmitter;
  private plan!: StepSettings;
  private index = 0;
  private groups = 0;
  /** The greatest −gravity · position of any particle; NaN until it is needed. */
  private summit = NaN;
  /** The start of the lane, and the last point on it that is known to be reachable. */
  private readonly start = { x: 0.5, y: 0.5 };
  private readonly reached = { x: 0.5, y: 0.5 };

  constructor(
    private readonly simulation: Simulation,
    private readonly jet: Jet,
    private readonly births: Births,
  ) {}

  beginStep(plan: StepSettings): void {
    this.plan = plan;
    this.summit = NaN;
  }

  /** Lays out the `rows` that have come out since the last step, each as far on as it is old. */
  pour(emitter: LiveEmitter, index: number, rows: number): void {
    const { jet } = this;
    this.emitter = emitter;
    this.index = index;
    this.groups = this.simulation.materials.settings[emitter.traits.material].collisionGroups;
    if (rows > 0) emitter.outcome = rows > MOST_ROWS ? 'blocked' : 'flowing';
    let retries = emitter.owed;
    emitter.owed = 0;
    for (let lane = 0; lane < jet.lanes; lane++) {
      if (!this.openLane(lane)) {
        if (rows > 0) emitter.outcome = 'blocked';
        continue;
      }
      if (!this.pourLane(lane, Math.min(rows, MOST_ROWS))) return;
      if (retries === 0) continue;
      jet.locate(lane, 0);
      if (!this.births.isFull && this.bear(0)) retries--;
    }
    emitter.owed += retries;
    if (emitter.owed <= MOST_OWED * jet.lanes) return;
    emitter.owed = MOST_OWED * jet.lanes;
    emitter.outcome = 'blocked';
  }

  private openLane(lane: number): boolean {
    const { jet, start, reached } = this;
    jet.locate(lane, 0);
    start.x = reached.x = jet.x;
    start.y = reached.y = jet.y;
    return this.hasRoom(jet.x, jet.y);
  }

  /** Returns false once the fluid is full. */
  private pourLane(lane: number, rows: number): boolean {
    const { jet, emitter } = this;
    for (let row = 0; row < rows; row++) {
      if (this.births.isFull) {
        emitter.outcome = 'waiting';
        emitter.owed = 0;
        return false;
      }
      const age = (emitter.progress + row) / jet.rate;
      jet.locate(lane, age);
      if (this.walkTo(jet.x, jet.y)) {
        if (!this.bear(age)) emitter.owed++;
      } else {
        // It would have met a wall by now, so it stops short of it.
        jet.x = this.reached.x;
        jet.y = this.reached.y;
        if (!this.bear(age)) emitter.owed++;
        emitter.owed += rows - row - 1;
        break;
      }
    }
    return true;
  }

  /** Moves `reached` towards a point, as far as the walls allow. Returns whether it got there. */
  private walkTo(x: number, y: number): boolean {
    const { reached } = this;
    const dx = x - reached.x;
    const dy = y - reached.y;
    const steps = Math.ceil(Math.sqrt(dx * dx + dy * dy) / PATH_PITCH);
    for (let k = 0; k < steps; k++) {
      const nextX = reached.x + dx / steps;
      const nextY = reached.y + dy / steps;
      if (k > LONGEST_PATH || !this.hasRoom(nextX, nextY)) return false;
      reached.x = nextX;
      reached.y = nextY;
    }
    return true;
  }

  private hasRoom(x: number, y: number): boolean {
    if (!(Math.max(Math.abs(x), Math.abs(y)) < MAX_COORDINATE)) return false;
    return Boolean(this.simulation.solver.engine.passes.hasRoom(x, y, this.groups, WALL_CLEARANCE));
  }

  /** Adds the particle that the jet has located, or one near it. Returns whether there was room. */
  private bear(age: number): boolean {
    const { jet, births } = this;
    const open = OPEN_GAP * Math.min(jet.lanes > 1 ? jet.lanePitch : 1, 1 / jet.lanePitch, 1);
    const gap = births.squaredGap(jet.x, jet.y);
    if (gap < open * open && (this.isStalled() || !this.squeezeIn(gap))) return false;
    births.add(jet, this.start, age, this.index);
    return true;
  }

  private squeezeIn(gapHere: number): boolean {
    const { jet } = this;
    const { x, y, wayX, wayY } = jet;
    let widest = gapHere;
    for (let k = 0; k < NEARBY.length; k += 2) {
      const dx = NEARBY[k] * wayX - NEARBY[k + 1] * wayY;
      const dy = NEARBY[k] * wayY + NEARBY[k + 1] * wayX;
      const gap = this.births.squaredGap(x + dx, y + dy);
      if (gap <= widest || !this.hasRoom(x + dx / 2, y + dy / 2)) continue;
      if (!this.hasRoom(x + dx, y + dy)) continue;
      widest = gap;
      jet.x = x + dx;
      jet.y = y + dy;
    }
    return widest >= LEAST_GAP * LEAST_GAP;
  }

  /** Whether the pressure here is more than depth and the jet explain: the water is trapped. */
  private isStalled(): boolean {
    const { jet, plan } = this;
    const { solver, materials, units } = this.simulation;
    const heaviest = materials.settings.reduce(heavier, 0) / units.density;
    const head = probe.read(solver.particles, jet.x, jet.y).pressure / heaviest;
    const allowed = jet.speed * jet.speed + STALL_DEPTH * plan.naturalRate * plan.naturalRate;
    if (head <= allowed) return false;
    if (Number.isNaN(this.summit)) {
      this.summit = -Infinity;
      for (let i = 0; i < solver.particles.count; i++) {
        const { x, y } = solver.particles.at(i);
        this.summit = Math.max(this.summit, -plan.gravityX * x - plan.gravityY * y);
      }
    }
    const weight = this.summit + plan.gravityX * jet.x + plan.gravityY * jet.y;
    return head > allowed + STALL_FACTOR * Math.max(weight, 0);
  }
}

function heavier(most: number, { density }: { density: number }): number {
  return Math.max(most, density);
}
