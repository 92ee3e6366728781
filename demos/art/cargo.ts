import type { Brush } from './brush.ts';
import type { Picture } from './sprites.ts';

const PINE = { planks: ['#e9c588', '#e2b977', '#edcd96'], frame: '#f3d9a6', seam: '#8a6230' };
const OAK = { planks: ['#c4853f', '#b97835', '#cc8f4a'], frame: '#dca35c', seam: '#5f3815' };
const TEAK = { planks: ['#84492a', '#783f22', '#8d5231'], frame: '#a2643b', seam: '#3a1c0c' };

/** A crate that shows its density: pale wood, darker wood, and steel if it sinks. */
export function crate(halfWidth: number, halfHeight: number, density: number): Picture {
  const unit = Math.min(halfWidth, halfHeight);
  const [x, y] = [halfWidth / unit, halfHeight / unit];
  const wood = density < 0.35 ? PINE : density < 0.7 ? OAK : TEAK;
  return {
    box: [-1.06 * halfWidth, -1.06 * halfHeight, 1.06 * halfWidth, 1.06 * halfHeight],
    paint: (brush) =>
      brush.at(0, 0, unit, () =>
        density > 1 ? paintSteel(brush, x, y) : paintWood(brush, x, y, wood),
      ),
  };
}

function paintWood(brush: Brush, x: number, y: number, wood: typeof PINE): void {
  const beam = (course: number[]): void => {
    brush.line(wood.seam, 0.34, course);
    brush.line(wood.frame, 0.26, course);
  };
  brush.box(wood.seam, -x, -y, 2 * x, 2 * y, 0.05);
  brush.within(
    [-x + 0.05, -y + 0.05, x - 0.05, -y + 0.05, x - 0.05, y - 0.05, -x + 0.05, y - 0.05],
    () => {
      for (let top = y - 0.28; top > -y; top -= 0.36) {
        brush.box(brush.pick(wood.planks), -x, top - 0.34, 2 * x, 0.325);
        const [start, grain] = [brush.random(-x, 0), top - brush.random(0.1, 0.25)];
        brush.line(`${wood.seam}38`, 0.025, [start, grain, start + brush.random(0.5, x), grain]);
      }
      const [u, v] = [x - 0.17, y - 0.17];
      if (Math.max(x, y) < 2.5) beam([-u, -v, u, v]);
      for (const side of [-1, 1]) beam([side * u, -y, side * u, y]);
      for (const side of [-1, 1]) beam([-x, side * v, x, side * v]);
      for (const i of [0, 1, 2, 3]) brush.disc(wood.seam, i & 1 ? u : -u, i & 2 ? v : -v, 0.045);
    },
  );
}

function paintSteel(brush: Brush, x: number, y: number): void {
  brush.box('#28323d', -x, -y, 2 * x, 2 * y, 0.07);
  brush.box(
    brush.gradient(-y, y, '#6c7b8a', '#a3b1bd'),
    0.06 - x,
    0.06 - y,
    2 * x - 0.12,
    2 * y - 0.12,
    0.04,
  );
  const [u, v] = [x - 0.34, y - 0.34];
  brush.box(brush.gradient(-y, y, '#66747f', '#4d5a67'), -u, -v, 2 * u, 2 * v, 0.05);
  brush.within([-u, -0.24, u, -0.24, u, 0.24, -u, 0.24], () => {
    brush.box('#f5c33b', -u, -1, 2 * u, 2);
    for (let s = -x; s < x; s += 0.44) brush.line('#28323d', 0.15, [s, -0.4, s + 0.8, 0.4]);
  });
  for (const i of [-1, 0, 1]) {
    for (const j of [-1, 0, 1])
      if (i || j) brush.disc('#333f4b', i * (x - 0.19), j * (y - 0.19), 0.055);
  }
}

export function beachBall(radius: number): Picture {
  return {
    box: [-1.06 * radius, -1.06 * radius, 1.06 * radius, 1.06 * radius],
    paint: (brush) =>
      brush.at(0, 0, radius, () => {
        ['#ef4f45', '#fff8ec', '#ffc533', '#fff8ec', '#2b9fe0', '#fff8ec'].forEach((color, i) => {
          const [from, to] = [i, i + 1.02].map(
            (n) => `${Math.cos(n * 1.047)} ${Math.sin(n * 1.047)}`,
          );
          brush.shape(color, `M0 0 L${from} A1 1 0 0 1 ${to} Z`);
        });
        brush.disc('#fff8ec', 0, 0, 0.2);
        brush.line('#00000040', 0.05, 'M0.98 0 A0.98 0.98 0 0 1 -0.98 0 A0.98 0.98 0 0 1 0.98 0');
      }),
  };
}
