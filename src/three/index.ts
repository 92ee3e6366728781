export { ColliderView, type ColliderViewOptions } from './colliders/collider-view.ts';
export {
  FluidParticles,
  type FluidParticlesOptions,
  type ParticleColoring,
} from './fluid-particles.ts';
