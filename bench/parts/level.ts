import type { Collider, World } from '@dimforge/rapier2d';
import { benchmark } from '../../demos/scenes/benchmark.ts';
import type { Rapier, Scene } from '../../demos/scenes/scene.ts';
import { compareVariants } from '../compare.ts';
import type { Part } from '../part.ts';
import { timeFluidShare, type OurSimulation } from '../simulation.ts';

const TILE = 0.25;
const [COLUMNS, ROWS] = [500, 10];
const SEGMENTS = 50_000;

/** Where the ground lies: level with the tank's floor, or just under the floor's slab. */
const [FLUSH, BELOW] = [0, -0.4];

interface Ground {
  RAPIER: Rapier;
  world: World;
  top: number;
}

function createTile({ RAPIER, world, top }: Ground, column: number, row: number): Collider {
  const tile = RAPIER.ColliderDesc.cuboid(TILE / 2, TILE / 2);
  return world.createCollider(tile.setTranslation(TILE * (column + 0.5), top - TILE * (row + 0.5)));
}

/** Returns the tiles of the top row, from the middle of the tank to the right. */
function addTiles(ground: Ground): Collider[] {
  const surface: Collider[] = [];
  for (let row = 0; row < ROWS; row++) {
    for (let column = -COLUMNS / 2; column < COLUMNS / 2; column++) {
      const tile = createTile(ground, column, row);
      if (row === 0 && column >= 0) surface.push(tile);
    }
  }
  return surface;
}

/** Hills 5 km long, with the tank in a valley whose bottom is just under `top`. */
function addHills({ RAPIER, world, top }: Ground): void {
  const vertices = new Float32Array(2 * (SEGMENTS + 1));
  for (let i = 0; i <= SEGMENTS; i++) {
    const x = 0.1 * (i - SEGMENTS / 2);
    vertices.set([x, 5 * Math.sin(Math.max(0, Math.abs(x) - 3) / 10) ** 2 + top - 0.01], 2 * i);
  }
  world.createCollider(RAPIER.ColliderDesc.polyline(vertices));
}

function replaceTileEachFrame(ground: Ground, scene: Scene, column: number): void {
  let tile = addTiles(ground)[column];
  scene.update = (): void => {
    scene.world.removeCollider(tile, false);
    tile = createTile(ground, column, 0);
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
    function onHills(top: number): Promise<OurSimulation> {
      return damBreak(({ world }) => addHills({ RAPIER, world, top }));
    }
    function onTiles(top: number, replacedColumn?: number): Promise<OurSimulation> {
      return damBreak((scene) => {
        const ground = { RAPIER, world: scene.world, top };
        if (replacedColumn === undefined) addTiles(ground);
        else replaceTileEachFrame(ground, scene, replacedColumn);
      });
    }
    const variants = {
      'the tank alone': await damBreak(),
      'a polyline of 50,000 segments under the tank': await onHills(BELOW),
      'the same, grazing its floor': await onHills(FLUSH),
      '5,000 fixed tiles under the tank': await onTiles(BELOW),
      'the same, one replaced each frame': await onTiles(BELOW, 0),
      '5,000 fixed tiles that the water runs over': await onTiles(FLUSH),
      'the same, a dry one replaced each frame': await onTiles(FLUSH, 100),
      'the same, a wet one replaced each frame': await onTiles(FLUSH, 0),
    };
    report(compareVariants(variants, 3));
  },
};
