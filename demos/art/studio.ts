import { Mesh, PlaneGeometry, ShaderMaterial } from 'three';
import { Layer } from './sprites.ts';

/** A softly lit wall of tiles, which gives the water something to refract. */
export function createStudioWall(tile: number): Mesh<PlaneGeometry, ShaderMaterial> {
  const material = new ShaderMaterial({
    uniforms: { tile: { value: tile } },
    vertexShader: /* glsl */ `
      uniform float tile;
      varying vec2 screen;
      varying vec2 tiles;

      void main() {
        screen = 2.0 * position.xy;
        gl_Position = vec4(screen, 0.0, 1.0);
        tiles = (inverse(projectionMatrix) * gl_Position).xy / tile;
      }`,
    fragmentShader: /* glsl */ `
      varying vec2 screen;
      varying vec2 tiles;

      void main() {
        vec2 pixels = (0.5 - abs(fract(tiles) - 0.5)) / fwidth(tiles);
        float joint = 1.0 - smoothstep(0.3, 1.4, min(pixels.x, pixels.y));
        float shadow = smoothstep(0.0, 2.2, distance(screen, vec2(-0.3, 0.5)));
        vec3 color = mix(vec3(0.060, 0.095, 0.150), vec3(0.016, 0.028, 0.052), shadow);
        gl_FragColor = vec4(color * (1.0 + 0.9 * joint), 1.0);
        #include <colorspace_fragment>
      }`,
    depthWrite: false,
  });
  const wall = new Mesh(new PlaneGeometry(), material);
  wall.frustumCulled = false;
  wall.renderOrder = Layer.sky - 1;
  return wall;
}
