import { FluidWorld } from 'rapier2d-fluid';
import type { SceneFactory } from './scene.ts';
import { sprinkler } from './sprinkler.ts';

/** The sprinkler as a saved game: played for two seconds, saved, thrown away and restored. */
export const resumed: SceneFactory = async (RAPIER, options) => {
  const played = await sprinkler(RAPIER, options);
  for (let step = 0; step < 120; step++) played.fluid.step();
  const saved = { world: played.world.takeSnapshot(), fluid: played.fluid.takeSnapshot() };
  played.fluid.free();
  played.world.free();

  const world = RAPIER.World.restoreSnapshot(saved.world);
  const fluid = await FluidWorld.restoreSnapshot(world, saved.fluid);
  return { world, fluid, view: played.view };
};
