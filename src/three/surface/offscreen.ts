import { Color } from 'three';
import type { Camera, WebGLRenderer } from 'three';

const clearColor = new Color();

/** Lets `draw` use the renderer in the middle of the user's frame, and puts everything back. */
export function drawOffscreen(renderer: WebGLRenderer, camera: Camera, draw: () => void): void {
  const { extensions, info, xr, autoClear } = renderer;
  if (!extensions.has('EXT_color_buffer_float') && !extensions.has('EXT_color_buffer_half_float')) {
    throw new Error(
      'FluidSurface needs the WebGL extension EXT_color_buffer_half_float, which this device ' +
        'lacks. FluidParticles works without it.',
    );
  }
  const target = renderer.getRenderTarget();
  const face = renderer.getActiveCubeFace();
  const level = renderer.getActiveMipmapLevel();
  const clearAlpha = renderer.getClearAlpha();
  const { autoReset } = info;
  const { enabled } = xr;
  renderer.getClearColor(clearColor);
  renderer.autoClear = info.autoReset = xr.enabled = false;
  renderer.setClearColor(0x000000, 0);
  try {
    draw();
  } finally {
    renderer.autoClear = autoClear;
    info.autoReset = autoReset;
    xr.enabled = enabled;
    renderer.setRenderTarget(target, face, level);
    renderer.setClearColor(clearColor, clearAlpha);
    if (camera.viewport) renderer.state.viewport(camera.viewport);
  }
}
