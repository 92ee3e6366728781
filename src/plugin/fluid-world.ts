import { Engine } from '../solver/engine.ts';
import type { SolverStats } from '../solver/stats.ts';
import { checkList, checkRange } from './checks.ts';
import type { ColliderOptions } from './coupling/collider-wall.ts';
import { defaultMaterial, resolveMaterial } from './material.ts';
import type { FluidMaterial, MaterialOptions } from './material.ts';
import { defaultSettings, resolveSettings, splitOptions, type FluidOptions } from './options.ts';
import { addParticles, fill } from './pouring.ts';
import type { ParticleList, ParticleOptions, Region } from './pouring.ts';
import type { Collider, EventQueue, PhysicsHooks, RigidBody, Vector, World } from './rapier.ts';
import { Simulation } from './simulation.ts';
import { checkWorld, configureCollider, sumOverWalls } from './targets.ts';

/** What the last step did and cost. */
export interface FluidStats extends SolverStats {
  /** All the memory that the particles and walls take, in and out of WebAssembly. */
  memoryBytes: number;
  /** Threads at work, the caller's included. */
  threads: number;
  /** Why there are fewer threads than were asked for; empty if there are not. */
  threadsNote: string;
}

/** Water in a Rapier world. Every collider that is not a sensor is a wall. */
export class FluidWorld {
  #simulation: Simulation | undefined;

  static async create(world: World, options: FluidOptions = {}): Promise<FluidWorld> {
    checkWorld(world);
    const [changes, materialChanges] = splitOptions(options);
    const settings = resolveSettings(defaultSettings(world.lengthUnit), changes);
    const material = resolveMaterial(defaultMaterial, materialChanges);
    return new FluidWorld(
      new Simulation(world, await Engine.create(settings.threads), settings, material),
    );
  }

  private constructor(simulation: Simulation) {
    this.#simulation = simulation;
  }

  get #live(): Simulation {
    if (!this.#simulation) throw new Error('this FluidWorld has been freed');
    return this.#simulation;
  }

  /** For calls that may only come between steps. */
  get #idle(): Simulation {
    this.#live.checkIdle();
    return this.#live;
  }

  /** Gives the memory back. The Rapier world stays; any later use of the fluid is an error. */
  free(): void {
    if (!this.#simulation) return;
    this.#simulation.free();
    this.#simulation = undefined;
  }

  /** Changes options between steps. `spacing` and `threads` cannot change. */
  configure(options: Partial<FluidOptions>): void {
    const simulation = this.#idle;
    const [changes, materialChanges] = splitOptions(options);
    const settings = resolveSettings(simulation.settings, changes);
    const material = resolveMaterial(simulation.materials.settings[0], materialChanges);
    for (const name of ['spacing', 'threads'] as const) {
      if (settings[name] === simulation.settings[name]) continue;
      throw new RangeError(
        `${name} cannot change from ${simulation.settings[name]}, got ${settings[name]}`,
      );
    }
    checkRange('maxParticles', settings.maxParticles, this.count);
    simulation.materials.replace(0, material);
    simulation.applySettings(settings);
  }

  /** Changes how one collider meets the water. Options that are left out stay as they are. */
  configureCollider(collider: Collider, options: ColliderOptions): void {
    configureCollider(this.#idle, collider, options);
  }

  createMaterial(options: MaterialOptions): FluidMaterial {
    return this.#idle.materials.add(resolveMaterial(defaultMaterial, options));
  }

  /** Advances the fluid and the world by `world.timestep`, under `world.gravity`. */
  step(eventQueue?: EventQueue, hooks?: PhysicsHooks): void {
    this.beforeStep();
    try {
      this.world.step(eventQueue, hooks);
    } finally {
      this.afterStep();
    }
  }

  /** For a host that calls `world.step()` itself: call this just before it. */
  beforeStep(): void {
    this.#live.beforeStep();
  }

  /** For a host that calls `world.step()` itself: call this just after it. */
  afterStep(): void {
    this.#live.afterStep();
  }

  /** Fills the region at rest spacing, leaving out walls and fluid already there. Returns new ids. */
  fill(options: Region & ParticleOptions): Uint32Array {
    return fill(this.#idle, options);
  }

  /** Adds particles just where they are given. Returns their ids. */
  addParticles(options: ParticleList & ParticleOptions): Uint32Array {
    return addParticles(this.#idle, options);
  }

  /** Returns how many of them were still there. */
  removeParticles(ids: ArrayLike<number>): number {
    const { table } = this.#idle;
    checkList('ids', ids);
    return table.remove(Array.from(ids, (id) => table.slotOf(id)).filter((slot) => slot >= 0));
  }

  /** The fluid's mean force over the last step, on fixed colliders too. */
  forceOn(target: Collider | RigidBody, out: Vector = { x: 0, y: 0 }): Vector {
    out.x = sumOverWalls(this.#live, target, 'forceX');
    out.y = sumOverWalls(this.#live, target, 'forceY');
    return out;
  }

  /** The fluid's mean torque over the last step, about the centre of mass of the target's body. */
  torqueOn(target: Collider | RigidBody): number {
    return sumOverWalls(this.#live, target, 'torque');
  }

  get world(): World {
    return this.#live.world;
  }

  get spacing(): number {
    return this.#live.settings.spacing;
  }

  /** Every option, with its present value. */
  get options(): Readonly<Required<FluidOptions>> {
    return Object.freeze({ ...this.#live.settings, ...this.#live.materials.settings[0] });
  }

  /** The default material, then those of `createMaterial`. */
  get materials(): readonly FluidMaterial[] {
    return this.#live.materials.handles;
  }

  get stats(): Readonly<FluidStats> {
    const { solver, table } = this.#live;
    const { threads, threadsNote } = solver.engine;
    const memoryBytes = solver.engine.heap.u8.length + table.bytes;
    return { ...solver.stats, time: { ...solver.stats.time }, memoryBytes, threads, threadsNote };
  }

  // Views, not copies: valid until the next call that steps or changes the fluid, and not to be
  // written to. Particles are in order of id.

  get count(): number {
    return this.#live.table.count;
  }

  /** A number that changes whenever the views do. */
  get version(): number {
    return this.#live.table.version;
  }

  get ids(): Uint32Array {
    return this.#live.table.views.ids;
  }

  /** x and y of each particle. */
  get positions(): Float32Array {
    return this.#live.table.views.positions;
  }

  /** The positions before the last step, for drawing between steps. */
  get previousPositions(): Float32Array {
    return this.#live.table.views.previousPositions;
  }

  /** x and y of each particle's velocity. */
  get velocities(): Float32Array {
    return this.#live.table.views.velocities;
  }

  /** Force per length. */
  get pressures(): Float32Array {
    return this.#live.table.views.pressures;
  }

  /** Mass per area. Less than the material's at a free surface. */
  get densities(): Float32Array {
    return this.#live.table.views.densities;
  }

  /** 0xRRGGBB. */
  get colors(): Uint32Array {
    return this.#live.table.views.colors;
  }
}
