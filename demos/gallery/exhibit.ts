import type { Collider, SoftBody } from '@dimforge/rapier2d';
import { ColliderView, FluidParticles, FluidSurface } from 'rapier2d-fluid/three';
import type { ParticleColoring } from 'rapier2d-fluid/three';
import { Object3D } from 'three';
import { plainDecor } from '../art/decor.ts';
import { Sprites } from '../art/sprites.ts';
import { createStudioWall } from '../art/studio.ts';
import type { Game } from '../scenes/puzzle.ts';
import type { Scene } from '../scenes/scene.ts';
import type { Entry } from './entry.ts';

export type WaterStyle = 'surface' | ParticleColoring;

/** A running scene and everything that draws it. */
export class Exhibit {
  readonly root = new Object3D();
  readonly surface: FluidSurface;
  readonly particles: FluidParticles;
  readonly solids: ColliderView;
  /** A handy length for props and tools: about a twentieth of the view. */
  readonly unit: number;
  private readonly sprites = new Sprites();
  private readonly wall: ReturnType<typeof createStudioWall>;

  constructor(
    readonly entry: Entry,
    readonly scene: Scene & Partial<Game>,
  ) {
    const { fluid, view } = scene;
    const { scenery, skin } = entry.decor ?? plainDecor;
    this.unit = Math.hypot(view.max.x - view.min.x, view.max.y - view.min.y) / 24;
    this.surface = new FluidSurface(fluid);
    this.particles = new FluidParticles(fluid);
    this.solids = new ColliderView(fluid, {
      color: paint,
      lineWidth: fluid.spacing,
      skin: (collider): ReturnType<typeof skin> => skin(this.sprites, collider),
    });
    this.wall = createStudioWall(this.unit);
    this.root.add(this.wall, ...(scenery?.(this.sprites) ?? []));
    this.root.add(this.surface, this.particles, this.solids);
  }

  show(style: WaterStyle, triangles: boolean): void {
    this.surface.visible = style === 'surface';
    this.particles.visible = style !== 'surface';
    if (style !== 'surface') this.particles.configure({ colorBy: style });
    this.solids.triangles = triangles;
  }

  step(): void {
    const { fluid } = this.scene;
    this.scene.update?.(fluid.time);
    fluid.step();
  }

  interpolate(moment: number): void {
    this.surface.interpolation = this.particles.interpolation = this.solids.interpolation = moment;
  }

  dispose(): void {
    const { surface, particles, solids, sprites, wall } = this;
    for (const part of [surface, particles, solids, sprites, wall.geometry, wall.material])
      part.dispose();
    this.scene.fluid.free();
    this.scene.world.free();
  }
}

function paint(solid: Collider | SoftBody): number | undefined {
  if (!('isSensor' in solid)) return undefined;
  if (solid.isSensor()) return 0x5cff9d;
  const body = solid.parent();
  if (!body || body.isFixed()) return 0xb4c0cc;
  return body.isDynamic() ? 0xc98a48 : 0xe9836a;
}
