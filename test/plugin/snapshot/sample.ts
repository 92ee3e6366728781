import { FluidWorld } from 'rapier2d-fluid';
import { boxRegion, createCrate, createTank } from '../../../demos/scenes/tank.ts';
import { RAPIER } from '../../support/rapier.ts';

// Rapier cannot open the snapshots of its other versions, so the stored sample's world is built
// anew. The same calls give the same handles: do not change their order.
export function sampleWorld() {
  const world = new RAPIER.World({ x: 0, y: -9.81 });
  const tank = createTank(RAPIER, world, { width: 0.5, height: 3, thickness: 0.2 });
  const crate = createCrate(RAPIER, world, {
    position: { x: 0.1, y: 0.25 },
    width: 0.2,
    height: 0.1,
  });
  const plug = world.createCollider(
    RAPIER.ColliderDesc.ball(0.04).setTranslation(-0.22, 0.02).setSensor(true),
  );
  return { world, ...tank, crate, plug };
}

/** A small fluid with one of everything that a snapshot holds. */
export async function sampleFluid() {
  const { world, floor, crate, plug } = sampleWorld();
  const bounds = { min: { x: -2, y: -1 }, max: { x: 2, y: 3 } };
  const fluid = await FluidWorld.create(world, { spacing: 0.05, maxParticles: 500, bounds });
  const oil = fluid.createMaterial({ density: 0.8, color: 0xffaa00 });
  fluid.fill({ ...boxRegion(RAPIER, { x: -0.25, y: 0 }, { x: 0.25, y: 0.2 }), userData: 7 });
  fluid.configureCollider(floor, { slip: 0.5 });
  fluid.watch({ removals: true, wetting: true });
  const jet = { position: { x: 0, y: 0.05 }, velocity: { x: -0.5, y: 1 }, width: 0.05 };
  fluid.createEmitter({ ...jet, body: crate, material: oil, lifetime: 0.5 });
  fluid.createDrain(plug);
  const hull = new RAPIER.ConvexPolygon(new Float32Array([0, 0, 0.1, 0, 0, 0.1]), false);
  fluid.createDrain({ shape: hull, position: { x: 0.15, y: 0 } }).enabled = false;
  fluid.createSensor({ shape: new RAPIER.Ball(0.1), position: { x: 0, y: 0.1 } });
  for (let step = 0; step < 6; step++) fluid.step();
  fluid.removeParticles([35]);
  return { world, fluid };
}
