import type { Collider, World } from '@dimforge/rapier2d';
import { benchmark } from '../../demos/scenes/benchmark.ts';
import type { Rapier, Scene } from '../../demos/scenes/scene.ts';
import { compareVariants } from '../compare.ts';
import type { Part } from '../part.ts';
import { timeFluidShare, type OurSimulation } from '../simulation.ts';

const TILE = 0.25;
const [COLUMNS, ROWS] = [500, 10];
const SEGMENTS = 50_000;

/** The ground is level with the tank's floor, so the water runs over the tiles that it crosses. */
function createTile(RAPIER: Rapier, world: World, column: number, row: number): Collider {
  const tile = RAPIER.ColliderDesc.cuboid(TILE / 2, TILE / 2);
  return world.createCollider(tile.setTranslation(TILE * (column + 0.5), -TILE * (row + 0.5)));
}

/** Returns the tiles of the top row, from the middle of the tank to the right. */
function addTiles(RAPIER: Rapier, world: World): Collider[] {
  const surface: Collider[] = [];
  for (let row = 0; row < ROWS; row++) {
    for (let column = -COLUMNS / 2; column < COLUMNS / 2; column++) {
      const tile = createTile(RAPIER, world, column, row);
      if (row === 0 && column >= 0) surface.push(tile);
    }
  }
  return surface;
}

/** Hills 5 km long, with the tank in a valley that grazes its floor. */
function addHills(RAPIER: Rapier, world: World): void {
  const vertices = new Float32Array(2 * (SEGMENTS + 1));
  for (let i = 0; i <= SEGMENTS; i++) {
    const x = 0.1 * (i - SEGMENTS / 2);
    vertices.set([x, 5 * Math.sin(Math.max(0, Math.abs(x) - 3) / 10) ** 2 - 0.01], 2 * i);
  }
  world.createCollider(RAPIER.ColliderDesc.polyline(vertices));
}

function replaceTileEachFrame(RAPIER: Rapier, scene: Scene, column: number): void {
  let tile = addTiles(RAPIER, scene.world)[column];
  scene.update = (): void => {
    scene.world.removeCollider(tile, false);
    tile = createTile(RAPIER, scene.world, column, 0);
  };
}

export const level: Part = {
  title: "The fluid's share of a step in a large level",
  async run({ RAPIER, report }): Promise<void> {
    async function damBreak(furnish?: (scene: Scene) => void): Promise<OurSimulation> {
      const scene = await benchmark(RAPIER);
      furnish?.(scene);
      return timeFluidShare(scene);
    }
    const variants = {
      'the tank alone': await damBreak(),
      '5,000 fixed tiles': await damBreak(({ world }) => addTiles(RAPIER, world)),
      'a polyline of 50,000 segments': await damBreak(({ world }) => addHills(RAPIER, world)),
      'the tiles, a dry one replaced each frame': await damBreak((scene) =>
        replaceTileEachFrame(RAPIER, scene, 100),
      ),
      'the tiles, a wet one replaced each frame': await damBreak((scene) =>
        replaceTileEachFrame(RAPIER, scene, 0),
      ),
    };
    report(compareVariants(variants, 3));
  },
};
