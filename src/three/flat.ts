import { DoubleSide } from 'three';

/** Material settings for what lies in the plane z = 0 and is stacked by `renderOrder`. */
export const FLAT = {
  transparent: true,
  depthWrite: false,
  // A camera with y down mirrors the plane.
  side: DoubleSide,
  forceSinglePass: true,
  // In perspective it would otherwise flicker against the user's own meshes in that plane.
  polygonOffset: true,
  polygonOffsetFactor: -1,
  polygonOffsetUnits: -4,
} as const;
