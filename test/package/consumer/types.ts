// Type-checked, never run. The test puts each Rapier package's name in the first import.
import * as RAPIER from '@dimforge/rapier2d';
import { FluidWorld } from 'rapier2d-fluid';
import { polynomialKernel } from 'rapier2d-fluid/integrals';

const world = new RAPIER.World({ x: 0, y: -9.81 });
const body = world.createRigidBody(RAPIER.RigidBodyDesc.dynamic());
const collider = world.createCollider(RAPIER.ColliderDesc.ball(1), body);
const point = { x: 0, y: 0 };

const fluid = await FluidWorld.create(world, { spacing: 0.05 });
fluid.fill({ shape: new RAPIER.Cuboid(1, 0.5), position: point });
fluid.step(new RAPIER.EventQueue(true));
export const force: RAPIER.Vector = fluid.forceOn(collider);
export const torque: number = fluid.torqueOn(body);
export const sameWorld: RAPIER.World = fluid.world;
fluid.configure({ kernel: polynomialKernel([{ radius: 1, coefficients: [1, -1] }]) });

// @ts-expect-error The packages that are missing must not turn World into any.
await FluidWorld.create({ gravity: point });
// @ts-expect-error Nor must a version with no soft bodies do that to a target.
fluid.forceOn(3);
