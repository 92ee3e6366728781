import { Mesh, OrthographicCamera, Vector2, Vector4 } from 'three';
import type { Box2, ShaderMaterial, Texture, WebGLRenderer, WebGLRenderTarget } from 'three';
import type { FluidWorld } from '../../plugin/fluid-world.ts';
import type { ParticleGeometry } from '../particle-geometry.ts';
import {
  blurShader,
  colorShader,
  lightShader,
  surfaceShader,
  veilShader,
} from './field-shaders.ts';
import { createFieldTarget, Pass } from './pass.ts';
import type { Uniforms } from './pass.ts';
import { createSplatMaterial } from './splats.ts';
import { WallMask } from './wall-mask.ts';

const TEXELS_PER_SPACING = 3;
const MAX_TEXELS = 1920;
/** Slowly changing fields are this many times coarser. */
const COARSE = 4;
/** Sizes are multiples of this, so that textures are seldom made anew. */
const SIZE_STEP = 32;
/** Standard deviations of the blurs, in grains. */
const SMOOTH = 1.2;
const WIDE = 2.4;

/**
 * The water as textures over a rectangle of its own plane. They are as fine as the particles and
 * not as the screen, so their cost and their look depend on neither camera nor pixel ratio.
 */
export class WaterField {
  private readonly fine = {
    splats: createFieldTarget(2),
    scratch: createFieldTarget(),
    smoothed: createFieldTarget(),
    smoothedPaint: createFieldTarget(),
    surface: createFieldTarget(),
    color: createFieldTarget(),
  };
  private readonly coarse = {
    scratch: createFieldTarget(),
    wide: createFieldTarget(),
    veil: createFieldTarget(),
    light: createFieldTarget(),
  };

  readonly uniforms = {
    interpolation: { value: 1 },
    spacing: { value: 1 },
    /** The smallest length that is drawn: the spacing, or more when that is under a pixel or two. */
    grain: { value: 1 },
    depth: { value: 1 },
    up: { value: new Vector2(0, 1) },
    toLight: { value: new Vector2(0, 1) },
    /** The rectangle covered: x, y, width, height. */
    region: { value: new Vector4() },
    source: { value: null as Texture | null },
    deviation: { value: new Vector2() },
    splats: { value: this.fine.splats.textures[0] },
    splatPaint: { value: this.fine.splats.textures[1] },
    smoothed: { value: this.fine.smoothed.texture },
    smoothedPaint: { value: this.fine.smoothedPaint.texture },
    surface: { value: this.fine.surface.texture },
    colors: { value: this.fine.color.texture },
    wide: { value: this.coarse.wide.texture },
    veil: { value: this.coarse.veil.texture },
    light: { value: this.coarse.light.texture },
  } satisfies Uniforms;

  private readonly passes = {
    blur: new Pass(blurShader, this.uniforms),
    veil: new Pass(veilShader, this.uniforms),
    light: new Pass(lightShader, this.uniforms),
    surface: new Pass(surfaceShader, this.uniforms),
    color: new Pass(colorShader, this.uniforms),
  };
  private readonly camera = new OrthographicCamera(0, 1, 1, 0, -1, 1);
  private readonly particles: Mesh<ParticleGeometry, ShaderMaterial>;
  private readonly walls: WallMask;

  constructor(fluid: FluidWorld, geometry: ParticleGeometry) {
    this.uniforms.spacing.value = fluid.spacing;
    this.particles = new Mesh(geometry, createSplatMaterial(this.uniforms));
    this.particles.frustumCulled = false;
    this.walls = new WallMask(fluid);
  }

  /** Lays the textures over `box`, with no texel smaller than `pixel`. */
  cover(box: Box2, pixel: number): void {
    const { spacing, grain, region } = this.uniforms;
    const width = box.max.x - box.min.x;
    const height = box.max.y - box.min.y;
    const finest = spacing.value / TEXELS_PER_SPACING;
    const wanted = Math.max(finest, pixel, Math.max(width, height) / MAX_TEXELS);
    // Texels keep their size and place while the box moves, or the edge would shimmer.
    const texel = finest * 2 ** (Math.ceil(4 * Math.log2(wanted / finest)) / 4);
    const snap = (value: number): number => Math.floor(value / (COARSE * texel)) * COARSE * texel;
    const columns = fitSize(this.fine.splats.width, width / texel + COARSE);
    const rows = fitSize(this.fine.splats.height, height / texel + COARSE);
    for (const target of Object.values(this.fine)) target.setSize(columns, rows);
    for (const target of Object.values(this.coarse)) {
      target.setSize(columns / COARSE, rows / COARSE);
    }
    grain.value = Math.max(spacing.value, 2 * texel);
    const { x, y, z, w } = region.value.set(
      snap(box.min.x),
      snap(box.min.y),
      columns * texel,
      rows * texel,
    );
    Object.assign(this.camera, { left: x, right: x + z, bottom: y, top: y + w });
    this.camera.updateProjectionMatrix();
  }

  draw(renderer: WebGLRenderer): void {
    const { fine, coarse, passes } = this;
    renderer.setRenderTarget(fine.splats);
    renderer.state.buffers.color.setMask(true);
    renderer.clear(true, false, false);
    this.walls.draw(renderer, this.camera, this.uniforms.interpolation.value);
    renderer.render(this.particles, this.camera);

    this.blur(renderer, fine.splats.textures[0], fine.scratch, fine.smoothed, SMOOTH);
    this.blur(renderer, fine.splats.textures[1], fine.scratch, fine.smoothedPaint, SMOOTH);
    this.blur(renderer, fine.smoothed.texture, coarse.scratch, coarse.wide, WIDE);
    passes.veil.run(renderer, coarse.veil);
    passes.light.run(renderer, coarse.light);
    this.blur(renderer, coarse.light.texture, coarse.scratch, coarse.light, WIDE / 2);
    passes.surface.run(renderer, fine.surface);
    passes.color.run(renderer, fine.color);
  }

  dispose(): void {
    for (const part of [this.fine, this.coarse, this.passes].flatMap(Object.values)) part.dispose();
    this.particles.material.dispose();
    this.walls.dispose();
  }

  private blur(
    renderer: WebGLRenderer,
    from: Texture,
    scratch: WebGLRenderTarget,
    to: WebGLRenderTarget,
    grains: number,
  ): void {
    const { source, deviation, grain, region } = this.uniforms;
    source.value = from;
    deviation.value.set((grains * grain.value) / region.value.width, 0);
    this.passes.blur.run(renderer, scratch);
    source.value = scratch.texture;
    deviation.value.set(0, (grains * grain.value) / region.value.height);
    this.passes.blur.run(renderer, to);
  }
}

/** Keeps a size that is large enough and not wasteful. */
function fitSize(current: number, needed: number): number {
  const size = SIZE_STEP * Math.ceil(needed / SIZE_STEP);
  return current >= size && current <= 2 * size ? current : size;
}
