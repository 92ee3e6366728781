/// <reference types="liquidfun-wasm" />
import type { TankLayout } from '../demos/scenes/benchmark.ts';
import { GRAVITY } from '../demos/scenes/tank.ts';
import { FRAMES_PER_SECOND, millisecondsFor, type Simulation } from './simulation.ts';

export type LiquidFun = typeof Box2D & EmscriptenModule;

export interface LiquidFunSetting {
  iterations: number;
  staticPressure: boolean;
}

/** The cheapest setting at which LiquidFun keeps the benchmark scene's volume within 2%. */
export const HONEST_SETTING: LiquidFunSetting = { iterations: 6, staticPressure: true };

/** LiquidFun's particles rest three quarters of a diameter apart. */
const SPACING_IN_RADII = 1.5;
const VELOCITY_ITERATIONS = 8;
const POSITION_ITERATIONS = 3;

export function describeSetting({ iterations, staticPressure }: LiquidFunSetting): string {
  return `${iterations} iterations${staticPressure ? ', static pressure' : ''}`;
}

function addBodies(engine: LiquidFun, world: Box2D.b2World, layout: TankLayout): void {
  const definition = new engine.b2BodyDef();
  const shape = new engine.b2PolygonShape();
  const addBox = (x: number, y: number, width: number, height: number, density = 0): void => {
    definition.type = density > 0 ? engine.b2_dynamicBody : engine.b2_staticBody;
    definition.position.Set(x, y);
    shape.SetAsBox(width / 2, height / 2);
    world.CreateBody(definition).CreateFixture(shape, density);
  };
  const { width, height, crates = [] } = layout;
  const thickness = width / 10;
  addBox(0, -thickness / 2, width + 2 * thickness, thickness);
  for (const side of [-1, 1])
    addBox((side * (width + thickness)) / 2, height / 2, thickness, height);
  for (const crate of crates) {
    definition.angle = crate.rotation;
    addBox(crate.position.x, crate.position.y, crate.width, crate.height, crate.density);
  }
  engine.destroy(definition);
  engine.destroy(shape);
}

function addWater(
  engine: LiquidFun,
  world: Box2D.b2World,
  { spacing, water: { min, max } }: TankLayout,
  staticPressure: boolean,
): Box2D.b2ParticleSystem {
  const definition = new engine.b2ParticleSystemDef();
  definition.radius = spacing / SPACING_IN_RADII;
  const system = world.CreateParticleSystem(definition);
  const particle = new engine.b2ParticleDef();
  particle.flags = staticPressure ? engine.b2_staticPressureParticle : engine.b2_waterParticle;
  for (let y = min.y + spacing / 2; y < max.y; y += spacing) {
    for (let x = min.x + spacing / 2; x < max.x; x += spacing) {
      particle.position.Set(x, y);
      system.CreateParticle(particle);
    }
  }
  engine.destroy(definition);
  engine.destroy(particle);
  return system;
}

export function createLiquidFun(
  engine: LiquidFun,
  layout: TankLayout,
  { iterations, staticPressure }: LiquidFunSetting = HONEST_SETTING,
): Simulation {
  const gravity = new engine.b2Vec2(0, -GRAVITY);
  const world = new engine.b2World(gravity);
  engine.destroy(gravity);
  addBodies(engine, world, layout);
  const system = addWater(engine, world, layout, staticPressure);
  const step = (): void =>
    world.Step(1 / FRAMES_PER_SECOND, VELOCITY_ITERATIONS, POSITION_ITERATIONS, iterations);
  return {
    step: () => millisecondsFor(step),
    positions(): Float32Array {
      const start = engine.getPointer(system.GetPositionBuffer()) / Float32Array.BYTES_PER_ELEMENT;
      return engine.HEAPF32.subarray(start, start + 2 * system.GetParticleCount());
    },
    free: () => engine.destroy(world),
  };
}
