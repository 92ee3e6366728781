import type { Collider } from '@dimforge/rapier2d';
import type { Object3D } from 'three';
import { SLOOP, TUG } from '../scenes/harbour.ts';
import { sloop, tug } from './boats.ts';
import { cargoSkin } from './cargo-skin.ts';
import { distance, sky } from './harbour-distance.ts';
import { bedrock, crane, quay, seabed } from './harbour-shore.ts';
import { drumBack, pipe, trestle, wheel } from './machines.ts';
import { Layer } from './sprites.ts';
import type { Sprites } from './sprites.ts';

/** The art of one scene. */
export interface Decor {
  scenery?(sprites: Sprites): Object3D[];
  skin(sprites: Sprites, collider: Collider): Object3D | null | undefined;
}

export const plainDecor: Decor = { skin: cargoSkin };

export const harbourDecor: Decor = {
  scenery(sprites) {
    const air = sprites.get('sky', Layer.sky, sky);
    air.scale.x = 200;
    const rock = sprites.get('bedrock', Layer.ground, bedrock);
    rock.position.y = -2.55;
    rock.scale.set(20, 20, 1);
    return [
      air,
      rock,
      sprites.get('distance', Layer.scenery - 0.5, distance),
      sprites.get('crane', Layer.scenery, crane),
      sprites.get('seabed', Layer.ground, seabed),
      sprites.get('quay', Layer.ground + 0.5, quay),
    ];
  },
  skin(sprites, collider) {
    const body = collider.parent();
    if (!body?.isDynamic()) return null;
    if (body.userData !== TUG && body.userData !== SLOOP) return cargoSkin(sprites, collider);
    if (collider !== body.collider(0)) return null;
    const [name, picture] = body.userData === TUG ? ['tug', tug] : ['sloop', sloop];
    return sprites.get(name, Layer.floating - 0.5, picture);
  },
};

function createPipe(
  sprites: Sprites,
  x: number,
  y: number,
  width: number,
  angle: number,
): Object3D {
  const sprite = sprites.get('pipe', Layer.ground, pipe);
  sprite.position.set(x, y, 0);
  sprite.scale.setScalar(width);
  sprite.rotation.z = angle;
  return sprite;
}

export const wheelDecor: Decor = {
  scenery: (sprites) => [
    sprites.get('trestle', Layer.scenery, trestle),
    createPipe(sprites, -1.85, 3.12, 0.16, 0),
  ],
  skin(sprites, collider) {
    const isHub =
      collider.parent()?.userData === 'wheel' && collider === collider.parent()!.collider(0);
    return isHub ? sprites.get('wheel', Layer.floating - 0.5, wheel) : cargoSkin(sprites, collider);
  },
};

export const drumDecor: Decor = {
  skin: (sprites, collider) =>
    collider.isSensor()
      ? sprites.get('back', Layer.scenery, drumBack)
      : cargoSkin(sprites, collider),
};

export const puzzleDecor: Decor = {
  scenery: (sprites) => [createPipe(sprites, -1.75, 3.2, 0.14, -Math.PI / 2)],
  skin: cargoSkin,
};
