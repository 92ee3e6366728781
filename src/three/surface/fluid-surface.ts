import { Box2, Matrix4, Mesh, PlaneGeometry, Vector2, Vector4 } from 'three';
import type { Camera, Scene, ShaderMaterial, WebGLRenderer } from 'three';
import { checkFluid, checkKeys, checkPositive, checkRange } from '../../plugin/checks.ts';
import { withChanges } from '../../plugin/checks.ts';
import type { FluidWorld } from '../../plugin/fluid-world.ts';
import { checkRenderer } from '../check-renderer.ts';
import { ParticleGeometry } from '../particle-geometry.ts';
import { Backdrop } from './backdrop.ts';
import { createBubbleMaterial } from './bubbles.ts';
import { Foam } from './foam.ts';
import { drawOffscreen } from './offscreen.ts';
import { expandByPositions, pixelLength, visibleRegion } from './visible-region.ts';
import { WaterField } from './water-field.ts';
import { createWaterMaterial } from './water-material.ts';

export interface FluidSurfaceOptions {
  /** How much shallow water hides of what is behind it, from 0 to 1. @default 0.55 */
  opacity?: number;
  /** The depth at which the colour is darkest, in world units. @default 36 * fluid.spacing */
  depth?: number;
  /** How far what is behind is bent, from 0 to 4. @default 1 */
  refraction?: number;
  /** The strength of the bright edge and the sunbeams, from 0 to 4. @default 1 */
  highlights?: number;
  /** The amount of foam and bubbles in churned water, from 0 to 4. @default 1 */
  foam?: number;
}

/** The room left round the water, and again round the view, for the blurs. In spacings. */
const MARGIN = 4;
/** The light comes from above, tilted by this many radians. */
const LIGHT_TILT = 0.3;

const ORIGIN = new Vector2();
const toClip = new Matrix4();
const viewport = new Vector4();
const box = new Box2();

/** Draws the fluid as a continuous liquid in the plane z = 0, over whatever was drawn before it. */
export class FluidSurface extends Mesh<PlaneGeometry, ShaderMaterial> {
  readonly fluid: FluidWorld;
  private readonly particles = new ParticleGeometry({ bubble: 2 });
  private readonly foam = new Foam();
  private readonly backdrop = new Backdrop();
  private readonly field: WaterField;
  private readonly bubbles: Mesh<ParticleGeometry, ShaderMaterial>;
  private readonly wetBox = new Box2();
  private settings: Required<FluidSurfaceOptions>;
  private shownVersion = NaN;

  constructor(fluid: FluidWorld, options: FluidSurfaceOptions = {}) {
    checkFluid(fluid);
    super(new PlaneGeometry(), createWaterMaterial());
    this.fluid = fluid;
    this.field = new WaterField(fluid, this.particles);
    this.material.uniforms = {
      ...this.field.uniforms,
      extent: { value: new Vector4() },
      backdrop: { value: null },
      backdropEncoded: { value: false },
      backdropSize: { value: this.backdrop.size },
      opacity: { value: 0 },
      refraction: { value: 0 },
      highlights: { value: 0 },
      foam: { value: 0 },
    };
    this.settings = {
      opacity: 0.55,
      depth: 36 * fluid.spacing,
      refraction: 1,
      highlights: 1,
      foam: 1,
    };
    this.configure(options);
    this.bubbles = new Mesh(this.particles, createBubbleMaterial(this.material.uniforms));
    this.bubbles.layers = this.layers;
    this.frustumCulled = this.bubbles.frustumCulled = false;
    // The geometries are templates, and not where the water is.
    this.raycast = this.bubbles.raycast = (): void => {};
    this.add(this.bubbles);
  }

  /** Which moment of the last step to show, from 0 (its start) to 1 (its end). @default 1 */
  get interpolation(): number {
    return this.field.uniforms.interpolation.value;
  }

  set interpolation(value: number) {
    checkRange('interpolation', value, 0, 1);
    this.field.uniforms.interpolation.value = value;
  }

  configure(changes: FluidSurfaceOptions): void {
    checkKeys('options', changes, Object.keys(this.settings));
    const { opacity, depth, refraction, highlights, foam } = withChanges(this.settings, changes);
    checkRange('opacity', opacity, 0, 1);
    checkPositive('depth', depth);
    checkRange('refraction', refraction, 0, 4);
    checkRange('highlights', highlights, 0, 4);
    checkRange('foam', foam, 0, 4);
    this.settings = { opacity, depth, refraction, highlights, foam };
    for (const [name, value] of Object.entries(this.settings)) {
      this.material.uniforms[name].value = value;
    }
  }

  /** Frees what this object holds on the GPU. The fluid is left alone. */
  override dispose(): void {
    const { geometry, material, particles, bubbles, field, backdrop } = this;
    for (const part of [geometry, material, particles, bubbles.material, field, backdrop]) {
      part.dispose();
    }
  }

  // This is the last call that three.js makes before it uploads attributes.
  override updateMatrixWorld(force?: boolean): void {
    if (this.visible && this.shownVersion !== this.fluid.version) this.readFluid();
    this.bubbles.renderOrder = this.renderOrder;
    super.updateMatrixWorld(force);
  }

  override onBeforeRender(renderer: WebGLRenderer, _scene: Scene, camera: Camera): void {
    checkRenderer('FluidSurface', renderer);
    const { uniforms } = this.material;
    toClip.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
    visibleRegion(toClip.multiply(this.matrixWorld), box).intersect(this.wetBox);
    if (!(box.min.x < box.max.x && box.min.y < box.max.y)) {
      uniforms.extent.value.set(0, 0, 0, 0);
      return;
    }
    const { width, height } = renderer.getCurrentViewport(viewport);
    const pixel = pixelLength(toClip, box, width, height);
    // Water just out of sight has a part in how the water in sight looks.
    box.expandByScalar(MARGIN * Math.max(this.fluid.spacing, 2 * pixel));
    uniforms.extent.value.set(box.min.x, box.min.y, box.max.x, box.max.y);
    this.field.cover(box, pixel);

    uniforms.backdrop.value = this.backdrop.capture(renderer);
    uniforms.backdropEncoded.value = this.backdrop.encoded;
    drawOffscreen(renderer, camera, () => this.field.draw(renderer));
  }

  private readFluid(): void {
    const { fluid, particles, wetBox } = this;
    particles.read(fluid);
    this.foam.advance(fluid, particles.edit('bubble'));
    expandByPositions(wetBox.makeEmpty(), fluid.positions);
    expandByPositions(wetBox, fluid.previousPositions);
    wetBox.expandByScalar(MARGIN * fluid.spacing);
    const { x, y } = fluid.world.gravity;
    const { up, toLight } = this.field.uniforms;
    if (x !== 0 || y !== 0) up.value.set(-x, -y).normalize();
    toLight.value.copy(up.value).rotateAround(ORIGIN, LIGHT_TILT);
    this.shownVersion = fluid.version;
  }
}
