import { CanvasTexture, Mesh, MeshBasicMaterial, PlaneGeometry, SRGBColorSpace } from 'three';
import { Brush } from './brush.ts';

/** A drawing in metres. */
export interface Picture {
  /** Left, bottom, right, top. */
  box: [number, number, number, number];
  /** Texels along the longer side. @default 256 */
  texels?: number;
  paint(brush: Brush): void;
}

/** Values of `renderOrder`. The water is at 0. */
export const Layer = { sky: -3, scenery: -2, floating: -1, ground: 1 } as const;

type Sprite = Mesh<PlaneGeometry, MeshBasicMaterial>;

/** Paints pictures onto textures, once each, and frees them all together. */
export class Sprites {
  private readonly painted = new Map<string, Sprite>();

  get(name: string, layer: number, picture: Picture): Sprite {
    const original = this.painted.get(name) ?? paint(picture);
    this.painted.set(name, original);
    const sprite = original.clone();
    sprite.renderOrder = layer;
    return sprite;
  }

  dispose(): void {
    for (const { geometry, material } of this.painted.values()) {
      geometry.dispose();
      material.map?.dispose();
      material.dispose();
    }
    this.painted.clear();
  }
}

function paint(picture: Picture): Sprite {
  const [left, bottom, right, top] = picture.box;
  const [width, height] = [right - left, top - bottom];
  const density = (picture.texels ?? 256) / Math.max(width, height);
  const canvas = document.createElement('canvas');
  canvas.width = Math.ceil(width * density);
  canvas.height = Math.ceil(height * density);
  // Painted once and then uploaded, for which the CPU is quicker.
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.scale(canvas.width / width, -canvas.height / height);
  context.translate(-left, -top);
  picture.paint(new Brush(context));

  const map = new CanvasTexture(canvas);
  map.colorSpace = SRGBColorSpace;
  return new Mesh(
    new PlaneGeometry(width, height).translate(left + width / 2, bottom + height / 2, 0),
    new MeshBasicMaterial({ map, transparent: true, depthWrite: false }),
  );
}
