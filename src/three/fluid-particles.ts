import { Color, Mesh, ShaderMaterial, Vector2 } from 'three';
import type { ColorRepresentation, WebGLRenderer } from 'three';
import { checkFluid, checkKeys, checkPositive, checkRange } from '../plugin/checks.ts';
import type { FluidWorld } from '../plugin/fluid-world.ts';
import { checkRenderer } from './check-renderer.ts';
import { colorScaleChunk, fitRange, readQuantity } from './color-scale.ts';
import { FLAT } from './flat.ts';
import { ParticleGeometry, particleChunk } from './particle-geometry.ts';

const COLORINGS = ['material', 'speed', 'pressure', 'density'] as const;

/** What decides a particle's colour. */
export type ParticleColoring = (typeof COLORINGS)[number];

export interface FluidParticlesOptions {
  /** A flat colour, or a scale from blue to red. @default 'material' */
  colorBy?: ParticleColoring;
  /** One flat colour in place of the materials' own. @default null */
  color?: ColorRepresentation | null;
  /** The values at the ends of the scale, in world units; null follows the fluid. @default null */
  range?: readonly [number, number] | null;
  /** In world units. @default 0.55 * fluid.spacing */
  radius?: number;
}

const vertexShader = /* glsl */ `
${particleChunk}
${colorScaleChunk}
attribute float quantity;
uniform float radius;
uniform bool scaled;
uniform bool painted;
uniform vec3 paint;
uniform vec2 range;
varying vec2 offset;
varying vec3 tint;

void main() {
  offset = position.xy;
  tint = painted ? paint : particleColor();
  if (scaled) tint = colorScale((quantity - range.x) / (range.y - range.x));
  vec2 corner = particlePosition() + radius * offset;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(corner, 0.0, 1.0);
}
`;

const fragmentShader = /* glsl */ `
varying vec2 offset;
varying vec3 tint;

void main() {
  float r = length(offset);
  float coverage = clamp((1.0 - r) / min(fwidth(offset.x), 0.5), 0.0, 1.0);
  if (coverage == 0.0) discard;
  gl_FragColor = vec4(tint, coverage);
  #include <colorspace_fragment>
}
`;

/** Draws each particle as a disc in the plane z = 0, all in one draw call. */
export class FluidParticles extends Mesh<ParticleGeometry, ShaderMaterial> {
  readonly fluid: FluidWorld;
  private colorBy: ParticleColoring = 'material';
  private range: readonly [number, number] | null = null;
  private shownVersion = NaN;

  constructor(fluid: FluidWorld, options: FluidParticlesOptions = {}) {
    checkFluid(fluid);
    super(
      new ParticleGeometry({ quantity: 1 }),
      new ShaderMaterial({
        vertexShader,
        fragmentShader,
        uniforms: {
          interpolation: { value: 1 },
          radius: { value: 0.55 * fluid.spacing },
          scaled: { value: false },
          painted: { value: false },
          paint: { value: new Color() },
          range: { value: new Vector2(0, 1) },
        },
        ...FLAT,
      }),
    );
    this.fluid = fluid;
    this.frustumCulled = false;
    this.configure(options);
  }

  /** Which moment of the last step to show, from 0 (its start) to 1 (its end). @default 1 */
  get interpolation(): number {
    return this.material.uniforms.interpolation.value;
  }

  set interpolation(value: number) {
    checkRange('interpolation', value, 0, 1);
    this.material.uniforms.interpolation.value = value;
  }

  configure(changes: FluidParticlesOptions): void {
    checkKeys('options', changes, ['colorBy', 'color', 'range', 'radius']);
    const { uniforms } = this.material;
    const {
      colorBy = this.colorBy,
      range = this.range,
      radius = uniforms.radius.value,
      color,
    } = changes;
    if (!COLORINGS.includes(colorBy)) {
      throw new RangeError(`colorBy must be one of ${COLORINGS.join(', ')}, got ${colorBy}`);
    }
    if (range !== null && !(range[0] < range[1] && Number.isFinite(range[1] - range[0]))) {
      throw new RangeError(`range must be [low, high], finite and rising, got [${range}]`);
    }
    checkPositive('radius', radius);
    uniforms.radius.value = radius;
    uniforms.scaled.value = colorBy !== 'material';
    if (color !== undefined) uniforms.painted.value = color !== null;
    if (color !== undefined && color !== null) uniforms.paint.value.set(color);
    this.colorBy = colorBy;
    this.range = range && [range[0], range[1]];
    this.shownVersion = NaN;
  }

  /** Frees what this object holds on the GPU. The fluid is left alone. */
  override dispose(): void {
    this.geometry.dispose();
    this.material.dispose();
  }

  // This is the last call that three.js makes before it uploads attributes.
  override updateMatrixWorld(force?: boolean): void {
    if (this.visible && this.shownVersion !== this.fluid.version) this.readFluid();
    super.updateMatrixWorld(force);
  }

  override onBeforeRender(renderer: WebGLRenderer): void {
    checkRenderer('FluidParticles', renderer);
  }

  /** Rays pass through: the geometry is a template, and not where the water is. */
  override raycast(): void {}

  private readFluid(): void {
    const { fluid, colorBy } = this;
    this.geometry.read(fluid);
    this.shownVersion = fluid.version;
    if (colorBy === 'material') return;
    const values = this.geometry.edit('quantity');
    readQuantity(fluid, colorBy, values);
    this.material.uniforms.range.value.fromArray(this.range ?? fitRange(fluid, colorBy, values));
  }
}
