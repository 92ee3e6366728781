export { ColliderView, type ColliderViewOptions } from './colliders/collider-view.ts';
export {
  FluidParticles,
  type FluidParticlesOptions,
  type ParticleColoring,
} from './fluid-particles.ts';
export { FluidSurface, type FluidSurfaceOptions } from './surface/fluid-surface.ts';
