import { NoBlending, ShaderMaterial } from 'three';
import { FLAT } from '../flat.ts';

const vertexShader = /* glsl */ `
uniform vec4 extent;
varying vec2 point;

void main() {
  point = mix(extent.xy, extent.zw, 0.5 + position.xy);
  gl_Position = projectionMatrix * modelViewMatrix * vec4(point, 0.0, 1.0);
}
`;

const fragmentShader = /* glsl */ `
uniform sampler2D surface;
uniform sampler2D colors;
uniform sampler2D light;
uniform sampler2D backdrop;
uniform bool backdropEncoded;
uniform vec2 backdropSize;
uniform vec4 region;
uniform vec2 toLight;
uniform float grain;
uniform float depth;
uniform float opacity;
uniform float refraction;
uniform float highlights;
uniform float foam;
varying vec2 point;

// A cubic B-spline from four bilinear samples: the edge stays round however near the camera is.
vec4 sampleSmoothly(sampler2D map, vec2 at) {
  vec2 size = vec2(textureSize(map, 0));
  vec2 cell = floor(at * size - 0.5);
  vec2 f = at * size - 0.5 - cell;
  vec2 g = 1.0 - f;
  vec2 second = (4.0 + f * f * (3.0 * f - 6.0)) / 6.0;
  vec2 low = g * g * g / 6.0 + second;
  vec2 a = (cell - 0.5 + second / low) / size;
  vec2 b = (cell + 1.5 + f * f * f / (6.0 * (1.0 - low))) / size;
  return mix(
    mix(textureLod(map, b, 0.0), textureLod(map, vec2(a.x, b.y), 0.0), low.x),
    mix(textureLod(map, vec2(b.x, a.y), 0.0), textureLod(map, a, 0.0), low.x),
    low.y);
}

float rise(vec2 at, vec2 reach) {
  return textureLod(surface, at + reach, 0.0).w - textureLod(surface, at - reach, 0.0).w;
}

vec4 behind(vec2 pixels) {
  vec4 color = textureLod(backdrop, (gl_FragCoord.xy + pixels) / backdropSize, 0.0);
  return backdropEncoded ? sRGBTransferEOTF(color) : color;
}

void main() {
  vec2 at = (point - region.xy) / region.zw;
  vec4 field = sampleSmoothly(surface, at);
  mat2 perPixel = mat2(dFdx(point), dFdy(point)) / grain;
  float coverage = clamp(0.5 + (field.x - 0.5) / max(fwidth(field.x), 1e-4), 0.0, 1.0);
  if (coverage == 0.0) discard;

  // From here on, lengths are in grains.
  vec2 reach = 0.4 * grain / region.zw;
  vec2 slope = vec2(rise(at, vec2(reach.x, 0.0)), rise(at, vec2(0.0, reach.y))) / 0.8;
  vec2 outward = -slope / max(length(slope), 1e-3);
  float inset = max(field.w - 0.5, 0.0) / max(length(slope), 0.2);
  float open = 1.0 - smoothstep(0.7, 0.95, field.y);
  vec4 paint = textureLod(colors, at, 0.0);
  float bulk = smoothstep(0.3, 1.0, field.y);
  vec3 lit = textureLod(light, at, 0.0).xyz;
  float sunk = min(lit.y / max(lit.x, 1e-3), 1.2) * bulk;
  float beam = lit.z / max(lit.x, 1e-3) * bulk;

  // The edge is a lens, and ripples that hang from the surface bend what is further down.
  float lens = open * (1.0 - smoothstep(0.0, 1.6, inset));
  vec2 place = point / depth;
  vec2 ripple = vec2(sin(34.0 * sunk + 7.0 * place.x), 0.5 * sin(17.0 * place.x + 21.0 * sunk));
  vec2 bend = refraction * (1.0 - 0.7 * paint.a) * (0.4 * bulk * ripple - 1.5 * lens * lens * outward);
  vec4 seen = behind(inverse(perPixel) * bend);

  // Beer and Lambert: each further layer filters the light through the same colour once more.
  vec3 tint = exp(5.5 * paint.rgb);
  float brightest = max(tint.r, max(tint.g, tint.b));
  vec3 hue = tint / brightest;
  float layers = (0.7 + 0.3 * bulk + 1.5 * sunk) * (1.0 - 0.68 * paint.a);
  vec3 passed = pow(hue, vec3(0.4 * layers)) * pow(max(1.0 - opacity, 1e-6), layers);
  vec3 glow = brightest * pow(hue, vec3(0.75 + 0.2 * bulk + 0.6 * sunk)) * exp(-1.75 * sunk);
  glow *= 1.25 - 0.25 * bulk + highlights * 0.45 * beam * max(1.0 - 0.7 * sunk, 0.0);
  float clear = max(passed.r, max(passed.g, passed.b));
  vec4 color = vec4(seen.rgb * passed + glow * (1.0 - clear), 1.0 - (1.0 - seen.a) * clear);

  float facing = dot(outward, toLight);
  float line = open * (1.0 - smoothstep(0.12, 0.42, inset));
  float sheen = 0.08 * lens * max(facing, 0.0) + line * (0.16 + 0.5 * pow(max(facing, 0.0), 3.0));
  float froth = min(foam * field.z * (0.66 - 0.34 * bulk) * exp(-1.5 * sunk), 1.0);
  // Air first makes the water's own colour paler. Mixing in white at once would turn it grey.
  color = mix(color, vec4(pow(hue, vec3(0.62)), 1.0), 0.75 * smoothstep(0.02, 0.55, froth));
  color = mix(color, vec4(pow(hue, vec3(0.04)), 1.0), 0.92 * smoothstep(0.25, 0.75, froth));
  color = mix(color, vec4(pow(hue, vec3(0.12)), 1.0), min(highlights * sheen, 1.0));

  gl_FragColor = mix(linearToOutputTexel(behind(vec2(0.0))), linearToOutputTexel(color), coverage);
}
`;

/** Shades the field. It mixes in the backdrop itself, so the GPU's blending is off. */
export function createWaterMaterial(): ShaderMaterial {
  return new ShaderMaterial({ vertexShader, fragmentShader, ...FLAT, blending: NoBlending });
}
