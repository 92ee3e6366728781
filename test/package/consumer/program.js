import { FluidWorld } from 'rapier2d-fluid';

/** Drops a half-density crate into water 2 wide and 1 deep, and lets it settle. */
export async function firstProgram(RAPIER) {
  await RAPIER.init?.();
  const world = new RAPIER.World({ x: 0, y: -9.81 });
  world.createCollider(RAPIER.ColliderDesc.cuboid(2, 0.5).setTranslation(0, -0.5));
  for (const x of [-1.5, 1.5]) {
    world.createCollider(RAPIER.ColliderDesc.cuboid(0.5, 3).setTranslation(x, 3));
  }
  const crate = world.createRigidBody(RAPIER.RigidBodyDesc.dynamic().setTranslation(0, 1.2));
  world.createCollider(RAPIER.ColliderDesc.cuboid(0.3, 0.15).setDensity(0.5), crate);

  const fluid = await FluidWorld.create(world, { spacing: 0.05 });
  fluid.fill({ shape: new RAPIER.Cuboid(1, 0.5), position: { x: 0, y: 0.5 } });
  let crateHeight = 0;
  for (let frame = 0; frame < 300; frame++) {
    fluid.step();
    if (frame >= 180) crateHeight += crate.translation().y / 120;
  }
  const heights = fluid.positions.filter((_, i) => i % 2 === 1);
  return { fluid, result: { count: fluid.count, lowest: Math.min(...heights), crateHeight } };
}
