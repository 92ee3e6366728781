import type { Engine } from './engine.ts';
import { deepPressure, fastSpeed, meanCompression } from './gauges.ts';
import { KernelTable } from './kernel-table.ts';
import { MaterialTable } from './materials.ts';
import { Obstacles } from './obstacles.ts';
import { Pacing } from './pacing.ts';
import { Particles } from './particles.ts';
import { emptyStats, Stopwatch } from './stats.ts';
import { WallPressure } from './wall-pressure.ts';
import { Workspace } from './workspace.ts';

/** The share of the density error that one substep sets out to undo. */
const FEEDBACK = 0.5;
const RELAXATION = 1.4;
/** In natural rates: the numerical damping, and how fast overlap is undone. */
const DAMPING = 0.35;
const RECOVERY = 0.3;
/** The damping is explicit, and would overshoot beyond this. */
const MAX_DAMPING = 0.25;
/** Pressure × dt² is capped, so that a substep that is too long cannot explode. */
const MAX_PRESSURE_STEP = 4;

/** This share of a lasting pressure compresses nothing, which takes the sag out of still water. */
const LASTING_SHARE = 0.8;
/** In natural times. Deep water takes longer: see `lastingTime`. */
const LASTING_TIME = 14;
const LASTING_MARGIN = 1.5;

/** What a step is asked to do. Lengths are in spacings. */
export interface StepSettings {
  duration: number;
  gravityX: number;
  gravityY: number;
  /** √(g / spacing), in 1/s: the pace of the smallest ripples, by which the numerics scale. */
  naturalRate: number;
  /** Of the fastest wall near the water. */
  wallSpeed: number;
  maxSubsteps: number;
  maxIterations: number;
}

/** The water. It knows walls as outlines and bodies as proxies, in spacings and particle masses. */
export class Solver {
  readonly kernel: KernelTable;
  readonly materials: MaterialTable;
  readonly obstacles: Obstacles;
  readonly particles: Particles;
  readonly wallPressure: WallPressure;
  readonly pacing = new Pacing();
  readonly stats = emptyStats();
  readonly stopwatch = new Stopwatch(this.stats.time);
  /** Σ dt × time left, over the last step: how far a unit acceleration moved a proxy. */
  unitTravel = 0;
  readonly workspace: Workspace;

  constructor(readonly engine: Engine) {
    this.kernel = new KernelTable(engine);
    this.obstacles = new Obstacles(engine);
    this.workspace = new Workspace(engine);
    this.particles = new Particles(engine, this.workspace);
    this.materials = new MaterialTable(engine);
    this.wallPressure = new WallPressure(engine);
  }

  /** Advances the particles, of which there is at least one, and the obstacles that were placed. */
  step(settings: StepSettings): void {
    const { pacing, stats } = this;
    const { state } = this.engine;
    state.gravityX = settings.gravityX;
    state.gravityY = settings.gravityY;
    state.plain = Number(this.kernel.isWendlandC2 && this.materials.hasUnitMasses);
    this.unitTravel = 0;
    let timeLeft = settings.duration;
    do {
      const { maxSubsteps, maxIterations, wallSpeed, naturalRate } = settings;
      const allowed = maxSubsteps - stats.substeps;
      pacing.plan(timeLeft, allowed, maxIterations, wallSpeed, naturalRate, state.restDiagonal);
      this.tune(timeLeft, naturalRate);
      this.substep();
      pacing.observe(
        fastSpeed(this.engine, this.workspace),
        deepPressure(this.engine, this.workspace),
      );
      stats.substeps++;
      stats.iterations += pacing.iterations;
      this.unitTravel += pacing.dt * timeLeft;
      timeLeft -= pacing.dt;
    } while (pacing.substepsLeft > 1);
    stats.densityError = meanCompression(this.engine, this.workspace);
  }

  /** Before a step: moves a new particle out of any wall, and lets its speed set the substep. */
  admit(index: number): void {
    if (this.engine.passes.unbury(index, false)) this.particles.markMoved();
    const { vx, vy } = this.particles.at(index);
    this.pacing.speed = Math.max(this.pacing.speed, Math.sqrt(vx * vx + vy * vy));
  }

  /** Moves particles out of the fresh walls. */
  clearFreshWalls(): void {
    this.particles.sort();
    if (this.engine.passes.unburyFresh()) this.particles.markMoved();
  }

  /** After a step: moves the walls on to their bodies' next poses, pushing particles ahead of them. */
  nudgeWalls(): void {
    const { passes } = this.engine;
    passes.aimWalls();
    this.engine.run('dodgeStrip');
    passes.resolveHits(false);
    passes.arriveBodies();
    passes.arriveWalls();
    this.particles.markMoved();
  }

  private tune(timeLeft: number, naturalRate: number): void {
    const { state } = this.engine;
    const { dt, plannedSoundSpeed, soundSpeed } = this.pacing;
    const soundTravel = plannedSoundSpeed * dt;
    state.dt = dt;
    state.timeLeft = timeLeft;
    state.compliance = FEEDBACK / (soundTravel * soundTravel);
    state.feedback = FEEDBACK / dt;
    state.relaxation = RELAXATION;
    state.recoveryRate = RECOVERY * naturalRate;
    state.damping = Math.min(DAMPING * naturalRate * dt, MAX_DAMPING);
    state.maxImpulse = MAX_PRESSURE_STEP / dt;
    state.lastingShare = LASTING_SHARE;
    state.lastingRate = dt / (dt + this.lastingTime(naturalRate));
    if (plannedSoundSpeed < 0.99 * soundSpeed) this.stats.limited = true;
  }

  /** Following the pressure feeds the water's slowest bounce, and must do so less than dt damps it. */
  private lastingTime(naturalRate: number): number {
    const { dt, plannedSoundSpeed, pressure } = this.pacing;
    const crossing = pressure / (naturalRate * naturalRate * plannedSoundSpeed);
    return Math.max(LASTING_TIME / naturalRate, (LASTING_MARGIN * crossing * crossing) / dt);
  }

  private substep(): void {
    this.sortIntoStrips();
    this.assemble();
    this.solvePressure();
    this.move();
  }

  private sortIntoStrips(): void {
    const { engine } = this;
    this.particles.sort();
    engine.passes.cutStrips();
    engine.passes.swapParticles();
    engine.run('stageStrip');
    this.particles.markMoved();
    this.stopwatch.lap('sorting');
  }

  private assemble(): void {
    do this.engine.run('assembleStrip');
    while (this.workspace.growFullPools());
    this.stopwatch.lap('density');
  }

  private solvePressure(): void {
    const { engine } = this;
    const { passes } = engine;
    passes.coupleBodies();
    this.materials.applyForces();
    this.wallPressure.apply();
    this.stopwatch.lap('forces');
    for (let iteration = 0; iteration < this.pacing.iterations; iteration++) {
      engine.run('sweepInterior', 1);
      engine.run('sweepSeam', 1);
      passes.sweepCoupled(1);
      passes.sweepCoupled(-1);
      engine.run('sweepSeam', -1);
      engine.run('sweepInterior', -1);
    }
    passes.bookPressure();
    this.stopwatch.lap('pressure');
  }

  private move(): void {
    const { passes } = this.engine;
    passes.aimBodies();
    passes.aimWalls();
    this.engine.run('moveStrip');
    passes.resolveHits(true);
    passes.settleAccounts();
    passes.arriveBodies();
    passes.arriveWalls();
    this.stopwatch.lap('moving');
  }
}
